import { levelKey } from '../../engine/inputs/history';
import { isAmbiguous, isNumber, numberText, provenMarks, readings, settle } from '../cells/numbers';
import { oneLine } from '../cells/text';
import type { DecimalMark } from '../source';
import type { Value } from './dataset';

/** Fewer markers than in a history: in patient data NR is a non-responder and "-" a negative test. */
const BLANK = /^(|\.|#?n\/?a|nan|null)$/i;
/** More distinct values than this are patients' own, and are not listed. */
const MOST_LEVELS = 200;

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
    const key = levelKey(text);
    const code = this.byKey.get(key) ?? this.distinct.push({ value, text }) - 1;
    this.byKey.set(key, code);
    return code;
  }

  text(row: number): string {
    return this.distinct[this.codes[row]].text;
  }

  /** A test of whether a row has one of these values. */
  among(values: string[]): (row: number) => boolean {
    const wanted = new Set(values.map((value) => this.byKey.get(levelKey(value))));
    return (row) => wanted.has(this.codes[row]);
  }

  /** The values in these rows, sorted, with a blank last; null when there are too many. */
  levels(rows: number[]): string[] | null {
    const codes = new Set(rows.map((row) => this.codes[row]));
    if (codes.size > MOST_LEVELS) return null;
    const { compare } = new Intl.Collator('en', { numeric: true });
    return [...codes].map((code) => this.distinct[code].text).sort((a, b) => Number(!a) - Number(!b) || compare(a, b));
  }

  /** The numbers in these rows, with null for a blank; or why they cannot be read. */
  numbers(
    rows: number[],
    chosen: DecimalMark | undefined,
    commaSeparated: boolean,
  ): (number | null)[] | 'text' | 'ambiguous' {
    const written = new Map(
      [...new Set(rows.map((row) => this.codes[row]))].flatMap((code) => {
        const { value, text } = this.distinct[code];
        return text === '' ? [] : [[code, readings(numberText(text), typeof value === 'number')] as const];
      }),
    );
    const all = [...written.values()];
    if (!all.every(isNumber)) return 'text';
    const proven = provenMarks(all);
    const usual =
      commaSeparated &&
      proven.length === 0 &&
      ![...written.keys()].some((code) => this.distinct[code].text.includes(','));
    const mark = chosen ?? (proven.length === 1 ? proven[0] : usual ? 'point' : null);
    if (!mark && all.some(isAmbiguous)) return 'ambiguous';
    return rows.map((row) => {
      const number = written.get(this.codes[row]);
      return number ? (settle(number, mark)?.value ?? null) : null;
    });
  }
}
