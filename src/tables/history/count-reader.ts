import type { Counts } from '../../engine/inputs/counts';
import { LIMITS } from '../../engine/inputs/limits';
import { grouped } from '../../engine/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { isAmbiguous, readings, settle, type Reading } from '../cells/numbers';
import { isMissing } from '../cells/text';
import { quote } from '../phrases';
import { splitCountCell } from './count-cell';
import { isDate } from './date-counts';
import { decimalQuestion, type MarkOf } from './decimal-mark';
import { OVER_THE_REST, type CountRole } from './header-names';
import { cellKey, type RateScale } from './import-options';
import type { Choice, Findings } from './import-preview';
import { columnName, type Column } from './table';

/** A row's counts and what is wrong with them, which matters only if the row turns out to be a trial. */
export interface RowCounts extends Findings, Partial<Counts> {
  /** The responders were worked out from a rate. */
  fromRate?: boolean;
  /** Where a spreadsheet has made a date of its counts. */
  dateIn?: Column;
}

export interface Rate {
  reading: Reading;
  column: Column;
  /** Null for a bare number, whose scale is that of its column. */
  scale: RateScale | null;
  /** It shares a cell with its count. */
  attached: boolean;
}

const sumOf = (a?: number, b?: number): number | undefined => (a === undefined || b === undefined ? undefined : a + b);

/** Reads the cells of one row. */
export class CountReader {
  readonly result: RowCounts = { questions: [], problems: [], notices: [] };
  rate?: Rate;
  nonResponders?: number;

  constructor(
    readonly row: GridRow,
    private readonly markOf: MarkOf,
    private readonly padded: (column: Column) => boolean,
    /** The digits with which the table's footnotes start. */
    private readonly footnotes: string[],
  ) {}

  get faulty(): boolean {
    return this.result.problems.length + this.result.questions.length > 0;
  }

  place(column: Column, text: string): { row: number; column: number; message: string } {
    return { row: this.row.row, column: column.index, message: `Row ${this.row.row}, ${columnName(column)}: ${text}` };
  }

  fault(column: Column, text: string): undefined {
    this.result.problems.push(this.place(column, text));
  }

  private count(text: string, column: Column, label: string, least: number): number | undefined {
    const number = readings(text, cellAt(this.row, column.index).exact);
    let reading = settle(number, this.markOf(column));
    // A count is whole, so 1,234 is over a thousand, unless its whole column is padded like 43.000.
    if (isAmbiguous(number) && !this.padded(column)) {
      const grouped = number.point?.decimals === 0 ? number.point : number.comma;
      if (!reading || (Number.isInteger(reading.value) && reading !== grouped))
        reading = /,/.test(text) || !reading ? grouped : null;
    }
    if (!reading) return void this.result.questions.push(decimalQuestion(this.row, column));
    const value = Math.round(reading.value);
    if (Math.abs(reading.value - value) < 1e-9 && value >= least && value <= LIMITS.patientsPerArm) return value || 0;
    const most = grouped(LIMITS.patientsPerArm);
    return this.fault(column, `${label} must be a whole number from ${least} to ${most}, not ${quote(text)}.`);
  }

  private askAboutMark(text: string, column: Column): void {
    const as = (count: string, label: string): Choice => ({
      label,
      answer: { cells: { [cellKey(this.row.row, column.index)]: count } },
    });
    this.result.questions.push({
      ...this.place(
        column,
        `${quote(text)} is stored as text, and the table has a footnote ${text.at(-1)}. This kind of workbook does not show whether the last digit is raised. Say which.`,
      ),
      choices: [as(text.slice(0, -1), `${text.slice(0, -1)} with footnote ${text.at(-1)}`), as(text, text)],
    });
  }

  read(column: Column | undefined, role: CountRole): void {
    const cell = cellAt(this.row, column?.index);
    if (!column || isMissing(cell.text)) return;
    if (cell.merged)
      return this.fault(
        column,
        'the cell is merged with the one above, and would be counted twice. Give each row its own count.',
      );
    const parts = splitCountCell(cell.text);
    const isOutcome = role === 'responders' || role === 'rate';
    if (isOutcome && isDate(this.row, column)) return void (this.result.dateIn = column);
    if (cell.mayHideMark && this.footnotes.includes(cell.text.slice(-1))) return this.askAboutMark(cell.text, column);
    // Outside a column of rates, 17 (10-24) could as well be a count.
    const unclear = parts?.lower !== undefined && role !== 'rate' && !parts.percentSign;
    if (!parts || unclear || (!isOutcome && parts.bare === undefined)) {
      const fix = isDate(this.row, column)
        ? 'It looks like a date: the cell may have the format of one. Enter the number again.'
        : `Write it as ${isOutcome ? '17, 17/43 or 39.5%' : 'a whole number'}.`;
      return this.fault(column, `${quote(cell.text)} cannot be read as the ${role}. ${fix}`);
    }
    const { result } = this;
    let { count, rate } = parts;
    if (role === 'rate') rate ??= parts.bare;
    else count ??= parts.bare;
    // Under "% (n)", 40 (17) is a percentage and then a count.
    if (count && rate && !parts.patients && !parts.percentSign && /%\s*\(n\)/i.test(column.header))
      [count, rate] = [rate, count];

    if (count !== undefined) {
      const value = this.count(count, column, role === 'rate' ? 'responders' : role, Number(role === 'patients'));
      if (role === 'non-responders') this.nonResponders = value;
      else this.set(isOutcome ? 'responders' : 'patients', value, column);
    }
    if (parts.patients !== undefined && OVER_THE_REST.test(column.header))
      this.set(
        'patients',
        sumOf(this.result.responders, this.count(parts.patients, column, 'non-responders', 0)),
        column,
      );
    else if (parts.patients !== undefined)
      this.set('patients', this.count(parts.patients, column, 'patients', 1), column);
    if (rate === undefined || this.rate) return;
    const number = readings(rate, cell.exact);
    // No rate is over a thousand, so in 39,535 the comma is a decimal one.
    const reading = isAmbiguous(number) ? number[rate.includes(',') ? 'comma' : 'point'] : settle(number, null);
    const attached = count !== undefined;
    if (reading && (result.responders === undefined || !this.faulty))
      this.rate = { reading, column, attached, scale: parts.percentSign ? 'percent' : null };
  }

  set(field: keyof Counts, value: number | undefined, column: Column): void {
    const known = this.result[field];
    if (known === undefined || value === undefined || known === value) this.result[field] ??= value;
    else
      this.fault(
        column,
        `this gives ${value} ${field}, but another column gives ${known}. Correct one, or leave its column out.`,
      );
  }
}
