import type { BlankMeaning, Rule } from './derivation';
import type { BlankOption } from './endpoints/outcome';
import type { PatientPreview } from './patient-preview';

interface Field<Kind, Value> {
  kind: Kind;
  label: string;
  hint?: string;
  value: Value;
  change(value: Value): Partial<Rule>;
}

interface Options {
  options: readonly { value: string; label: string }[];
  disabled?: boolean;
}

/** One of the dialog's fields about the outcome. */
export type FormField =
  | (Field<'variable', string | null> & { suggested: string[] })
  | (Field<'select', string> & Options)
  | (Field<'choice', string | null> & Options)
  | (Field<'values', string[]> & { levels: string[] | null })
  | Field<'number', number | null>
  | Field<'check', boolean>;

/** The fields of a list stand side by side. */
export type FormRow = FormField | FormField[];

export interface Form {
  title: string;
  rows: FormRow[];
}

export interface FormContext {
  rule: Rule;
  preview: PatientPreview;
  word: string | undefined;
  /** The plan's; empty when it names none. */
  unit: string;
  lowerIsBetter: boolean;
}

export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

/** `otherwise` says what doubtful values are if they are no blanks; null where they can be nothing else. */
export function doubtfulFields({ rule, preview: { levels } }: FormContext, otherwise: string | null): FormRow[] {
  if (levels.doubtful.length === 0 && !rule.missing?.length) return [];
  const values: FormField = {
    kind: 'values',
    label: 'Values that are blanks',
    levels: levels.doubtful,
    value: rule.missing ?? [],
    change: (missing) => ({ missing: missing.length > 0 ? missing : undefined }),
  };
  const none: FormField = {
    kind: 'check',
    label: `None of these: they ${otherwise}`,
    value: rule.missing !== undefined,
    change: (ticked) => ({ missing: ticked ? [] : undefined }),
  };
  return otherwise === null || rule.missing?.length ? [values] : [values, none];
}

export function blankFields({ rule, preview }: FormContext, blanks: BlankOption[], hint?: string): FormRow[] {
  const field: FormField = {
    kind: 'choice',
    label: 'A blank means',
    options: blanks.map(({ meaning, label }) => ({ value: meaning, label })),
    hint,
    value: rule.blank,
    change: (blank) => ({ blank: blank as BlankMeaning }),
  };
  return preview.blanks > 0 ? [field] : [];
}
