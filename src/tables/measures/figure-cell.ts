import { isNumber, numberText, readings } from '../cells/numbers';

export const SPREAD_KINDS = ['sd', 'se', 'ci'] as const;
export type SpreadKind = (typeof SPREAD_KINDS)[number];

/** The numbers of a cell, still as text. */
export interface Figure {
  value?: string;
  /** The word after the value, as in "12 months". */
  unit?: string;
  /** The number in brackets, or after a ± or a label. */
  spread?: string;
  plusMinus?: string;
  lower?: string;
  upper?: string;
  /** What the cell itself calls its spread. */
  kind?: SpreadKind;
  level?: string;
  /** The number after a slash. */
  over?: string;
}

const NUMBER = String.raw`[-+]? ?(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,·]*\d|\d|[.,]\d+)(?:e[-+]?\d+)?`;
const named = (name: string): string => `(?<${name}>${NUMBER}) ?%?`;
const LABEL = String.raw`(?:(?<level>\d\d(?:\.\d+)?) ?% ?)?(?<kind>s\.?d\.?|s\.?e\.?(?:m\.?)?|c\.?i\.?)[ :=,]*`;
const VALUE = String.raw`${named('value')}(?: ?(?<unit>(?!(?:to|sd|sem?|ci)\b)\p{L}[\p{L}/²-]*))?`;
const SPREAD = `(?:${LABEL})?(?<plusMinus>± ?)?${named('spread')}`;
const INTERVAL = `(?:${LABEL})?${named('lower')}(?: to | ?[;,] ?| ?- ?)${named('upper')}`;
const bracketed = (form: string): string => String.raw`[(\[] ?${form} ?[)\]]`;

// The 95 of "95% CI" must be tried as a level before it is taken for a value.
const FORMS = [
  `(?:n ?= ?)?${VALUE}`,
  `${VALUE} ?/ ?${named('over')}(?: ?[(][^)]*[)])?`,
  `(?:${VALUE} ?)?${bracketed(SPREAD)}`,
  `(?:${VALUE} ?)?${bracketed(INTERVAL)}`,
  String.raw`(?:${VALUE} ?)?(?<plusMinus>±) ?${named('spread')}(?: ?\(?${LABEL}\)?)?`,
  `(?:${VALUE}[,;]? )??${LABEL}(?<plusMinus>± ?)?${named('spread')}`,
  INTERVAL,
  `${VALUE}[,;]? (?=\\d\\d ?%|ci)${INTERVAL}`,
].map((form) => new RegExp(`^${form}$`, 'iu'));
const LONGEST_CELL = 80;
/** Footnote marks that were typed on the line: 4.4a, 4.4 (b), 4.4[1], 4.4^2. */
const TYPED_MARK = /(?<=[\d%)])(?:[a-h](?:,[a-h])*| ?[([][a-h][)\]]|(?<=\)|^\d+)\[\d\]|\^\w|#)(?=$| [(±])/gu;

/** Splits "12.3", "12.3 (4.5)", "12.3 ± 4.5", "12.3 (SE 0.6)", "12.3 (95% CI 11.1 to 13.5)", "19/398" and the like; else null. */
export function splitFigure(text: string): Figure | null {
  if (text.length > LONGEST_CELL) return null;
  const plain = numberText(text)
    .replace(/\+\/?-/, '±')
    .replace(TYPED_MARK, '');
  for (const form of FORMS) {
    const groups = form.exec(plain)?.groups;
    if (!groups) continue;
    const { unit, kind, plusMinus, ...written } = groups;
    const numbers = Object.entries(written).flatMap(([name, number]) =>
      number === undefined ? [] : [[name, number.trim().replace(/^([-+]) /, '$1')]],
    );
    if (!numbers.every(([, number]) => isNumber(readings(number)))) continue;
    const label = kind?.toLowerCase().replaceAll('.', '').slice(0, 2);
    return { ...Object.fromEntries(numbers), unit, plusMinus, kind: label };
  }
  return null;
}

/** Whether a value comes with a spread or an interval. */
export const hasSpread = (figure: Figure | null): boolean =>
  figure?.value !== undefined && (figure.spread ?? figure.lower) !== undefined;

/** Converted numbers keep more digits than any table gives, and no more. */
export const rounded = (value: number): number => Number(value.toPrecision(7));
