import { levelKey } from '../../engine/inputs/history';
import { isAmbiguous, isNumber, numberText, provenMarks, readings, settle } from '../cells/numbers';
import { oneLine } from '../cells/text';
import type { DecimalMark } from '../source';
import type { Dataset, Value } from './dataset';

/** Fewer markers than in a history: in patient data NR is a non-responder and "-" a negative test. SAS has .A to .Z. */
const BLANK = /^(|\.[a-z_]?|#?n\/?a|<na>|na\([a-z]\)|nan|null)$/i;
/** As in 1.0 and 1.00. Three zeros may be thousands. */
const ZERO_DECIMALS = /(?<=^[+-]?\d+)[.,](0{1,2}|0{4,})$/;
/** As a workbook's percent format gives it: the point in a percentage is a decimal one. */
const EXACT_PERCENT = /^-?\d+\.\d+%$/;
/** More distinct values than this are patients' own, and are not listed. */
const MOST_LEVELS = 200;

const keyOf = (text: string): string => levelKey(text).replace(ZERO_DECIMALS, '');

export interface Numbers {
  /** For each row; null for a blank. */
  values: (number | null)[];
  /** They are written with a percent sign, and 50% was read as 50. */
  percent: boolean;
}

/** One variable's values as the user picks them: a blank is the empty text, and case and stray spaces do not count. */
export class Variable {
  /** For each row, its index among the distinct values. */
  private readonly codes: Uint32Array;
  private readonly distinct: { value: Value; text: string }[] = [];
  private readonly byKey = new Map<string, number>();

  constructor(
    readonly name: string,
    values: Value[],
  ) {
    const seen = new Map<Value, number>();
    this.codes = Uint32Array.from(values, (value) => {
      let code = seen.get(value);
      if (code === undefined) seen.set(value, (code = this.encode(value)));
      return code;
    });
  }

  private encode(value: Value): number {
    const line = oneLine(String(value ?? ''));
    const text = BLANK.test(line) ? '' : line;
    const key = keyOf(text);
    const code = this.byKey.get(key) ?? this.distinct.push({ value, text }) - 1;
    this.byKey.set(key, code);
    return code;
  }

  text(row: number): string {
    return this.distinct[this.codes[row]].text;
  }

  /** Whether any row of the file has this value. */
  has(value: string): boolean {
    return this.byKey.has(keyOf(value));
  }

  /** A test of whether a row has one of these values. */
  among(values: string[]): (row: number) => boolean {
    const wanted = new Set(values.map((value) => this.byKey.get(keyOf(value))));
    return (row) => wanted.has(this.codes[row]);
  }

  /** The values in these rows, sorted, with a blank last; null when there are too many. */
  levels(rows: number[]): string[] | null {
    const texts = this.texts(rows);
    if (texts.length > MOST_LEVELS) return null;
    const { compare } = new Intl.Collator('en', { numeric: true });
    return texts.sort((a, b) => Number(!a) - Number(!b) || compare(a, b));
  }

  /** The different values in these rows, however many. */
  texts(rows: number[]): string[] {
    return [...new Set(rows.map((row) => this.codes[row]))].map((code) => this.distinct[code].text);
  }

  /** The numbers in these rows, or why they cannot be read. */
  numbers(
    rows: number[],
    chosen: DecimalMark | undefined,
    commaSeparated: boolean,
  ): Numbers | 'text' | 'ambiguous' | 'mixed' {
    const written = new Map(
      [...new Set(rows.map((row) => this.codes[row]))].flatMap((code) => {
        const { value, text } = this.distinct[code];
        const digits = numberText(text).replace(/ ?%$/, '');
        const cell = {
          text,
          percent: /[%％]$/.test(text),
          number: readings(digits, typeof value === 'number' || EXACT_PERCENT.test(text)),
        };
        return text === '' ? [] : [[code, cell] as const];
      }),
    );
    const cells = [...written.values()];
    const all = cells.map(({ number }) => number);
    if (!all.every(isNumber)) return 'text';
    const percent = cells.some((cell) => cell.percent);
    if (percent && cells.some((cell) => !cell.percent && settle(cell.number, 'point')?.value !== 0)) return 'mixed';
    const proven = provenMarks(all);
    const usual = commaSeparated && proven.length === 0 && !cells.some(({ text }) => text.includes(','));
    const mark = chosen ?? (proven.length === 1 ? proven[0] : usual ? 'point' : null);
    if (!mark && all.some(isAmbiguous)) return 'ambiguous';
    const values = rows.map((row) => {
      const cell = written.get(this.codes[row]);
      return cell ? (settle(cell.number, mark)?.value ?? null) : null;
    });
    return { values, percent };
  }
}

const variablesRead = new WeakMap<Dataset, Map<string, Variable>>();

/** The variable with exactly this name, read once for each file. */
export function variableOf(file: Dataset, name: string): Variable | undefined {
  const index = file.variables.findIndex((variable) => variable.name === name);
  if (index < 0) return undefined;
  const read = variablesRead.get(file) ?? new Map<string, Variable>();
  const variable = read.get(name) ?? new Variable(name, file.column(index));
  variablesRead.set(file, read.set(name, variable));
  return variable;
}
