import type { Rule } from './derivation';
import type { BlankOption } from './endpoints/outcome';

/** A record names every value, however many there are. */
export const condition = (variable: string | null, values: string[]): string =>
  `${variable} is ${values.map((value) => (value === '' ? 'blank' : `"${value}"`)).join(' or ')}`;

/** The same for any order or case of the values. */
export const comparable = (values: string[] | null): string[] | null =>
  values && values.map((value) => value.trim().toLowerCase()).sort();

/** The values of the outcome that are blank under a rule. */
export const blankValues = ({ missing = [] }: Rule): string[] => ['', ...missing];

export const alsoBlank = (variable: string | null, { missing }: Rule): string[] =>
  missing?.length ? [`Also taken as blank: ${condition(variable, missing)}.`] : [];

/** The one meaning of a blank that every endpoint has. */
export const leftOut = (described: string): BlankOption => ({
  meaning: 'excluded',
  flag: 'excluded',
  gloss: 'leave the patient out',
  label: 'Leave the patient out',
  described,
  disclosed: () => described,
});
