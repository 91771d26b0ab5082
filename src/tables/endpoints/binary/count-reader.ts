import type { Counts } from '../../../engine/endpoints/binary/arm';
import { cellAt } from '../../cells/grid';
import { isAmbiguous, readings, settle, type Reading } from '../../cells/numbers';
import { isMissing } from '../../cells/text';
import { CellReader } from '../../history/cell-reader';
import { splitCountCell } from '../../history/count-cell';
import { isDate } from '../../history/date-counts';
import type { Findings } from '../../history/import-preview';
import type { RateScale } from '../../history/rates';
import type { Column } from '../../history/table';
import { quote } from '../../phrases';
import { OVER_THE_REST, type CountRole } from './count-names';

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
export class CountReader extends CellReader {
  declare readonly result: RowCounts;
  rate?: Rate;
  nonResponders?: number;

  read(column: Column | undefined, role: CountRole): void {
    const cell = cellAt(this.row, column?.index);
    if (!column || isMissing(cell.text)) return;
    if (!this.isOwn(column)) return;
    const parts = splitCountCell(cell.text);
    const isOutcome = role === 'responders' || role === 'rate';
    if (isOutcome && isDate(this.row, column)) return void (this.result.dateIn = column);
    if (this.asksAboutMark(column)) return;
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
