export interface Stat {
  label: string;
  value: string;
  note?: string;
  help?: string;
}
