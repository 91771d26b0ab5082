/** What every form field accepts. */
export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only, as in a table cell. */
  hideLabel?: boolean;
  /** An explanation behind a question mark. */
  help?: string;
  /** A short line that is always shown. */
  hint?: string;
  error?: string;
  disabled?: boolean;
}

export interface ControlAttributes {
  id: string;
  class: string;
  disabled?: boolean;
  'aria-invalid': boolean;
  'aria-describedby'?: string;
}

export interface Option<Value extends string> {
  value: Value;
  label: string;
  description?: string;
}
