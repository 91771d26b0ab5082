import { list } from '../core/phrases';

const LONGEST_QUOTE = 60;

export function quote(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

export function rowList(rows: number[]): string {
  return `${rows.length === 1 ? 'Row' : 'Rows'} ${list(rows)}`;
}

/** A, B, … Z, AA, as in a spreadsheet. */
export function columnLetter(index: number): string {
  return (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
