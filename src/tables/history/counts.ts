import type { Counts } from '../../engine/inputs/counts';
import { LIMITS } from '../../engine/inputs/limits';
import { cellAt, type GridRow } from '../cells/grid';
import { isAmbiguous, readings, settle, type Reading } from '../cells/numbers';
import { isBlank, isMissing } from '../cells/text';
import { list, plural, quote } from '../phrases';
import { columnWith, type Roles } from './column-roles';
import { splitCountCell } from './count-cell';
import { decimalQuestion, type MarkOf } from './decimal-mark';
import { mentionsPercent } from './header-names';
import type { ImportOptions, RateScale } from './import-options';
import type { Findings, Question } from './import-preview';
import { countsForRate, detectScale, rateAgrees } from './rates';
import { columnName, type Column, type Table } from './table';

/** A row's counts and what is wrong with them, which matters only if the row turns out to be a trial. */
export interface RowCounts extends Findings, Partial<Counts> {
  /** The responders were worked out from a rate. */
  fromRate?: boolean;
}

interface Rate {
  reading: Reading;
  column: Column;
  /** Null for a bare number, whose scale is that of its column. */
  scale: RateScale | null;
  /** It shares a cell with its count. */
  attached: boolean;
}

const DATE = /^(\d{1,4}[-./]\d{1,2}[-./]\d{1,4}|\d{1,2}[-. ]+\p{L}{3}|\p{L}{3}[-. ]+\d{2,4})$/u;
const MOST_CHOICES = 12;

/** Reads the cells of one row. */
class CountReader {
  readonly result: RowCounts = { questions: [], problems: [], notices: [] };
  rate?: Rate;
  nonResponders?: number;

  constructor(
    readonly row: GridRow,
    private readonly markOf: MarkOf,
    private readonly padded: (column: Column) => boolean,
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
    const value = Math.round(reading.value) + 0;
    if (Math.abs(reading.value - value) < 1e-9 && value >= least && value <= LIMITS.patientsPerArm) return value || 0;
    const most = LIMITS.patientsPerArm.toLocaleString('en-US');
    return this.fault(column, `${label} must be a whole number from ${least} to ${most}, not ${quote(text)}.`);
  }

  read(column: Column | undefined, role: 'patients' | 'responders' | 'non-responders' | 'rate'): void {
    const cell = cellAt(this.row, column?.index);
    if (!column || isMissing(cell.text)) return;
    if (cell.merged)
      return this.fault(
        column,
        'the cell is merged with the one above, and would be counted twice. Give each row its own count.',
      );
    const parts = splitCountCell(cell.text);
    const isOutcome = role === 'responders' || role === 'rate';
    if (!parts || (!isOutcome && parts.bare === undefined)) {
      const fix = DATE.test(cell.text.trim())
        ? 'It looks like a date: a spreadsheet may have converted a count such as 7/70. Enter it again as text.'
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
    if (parts.patients !== undefined) this.set('patients', this.count(parts.patients, column, 'patients', 1), column);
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

function checkRate(reader: CountReader, { reading, column, scale, attached }: Rate, counts: Counts): void {
  const scales: RateScale[] = scale ? [scale] : ['percent', 'proportion'];
  if (scales.some((each) => rateAgrees(reading, each, counts.responders, counts.patients))) return;
  const actual = `${counts.responders}/${counts.patients} is ${((100 * counts.responders) / counts.patients).toFixed(1)}%`;
  const text = `${quote(cellAt(reader.row, column.index).text)} does not agree with the counts: ${actual}.`;
  if (attached) reader.fault(column, `${text} Correct the count, the patients or the percentage.`);
  else reader.result.notices.push(reader.place(column, `${text} The counts were used.`));
}

function countFromRate(
  reader: CountReader,
  rate: Rate,
  scale: RateScale,
  patients: number,
  columnDecimals: number,
): void {
  const { column, reading } = rate;
  const text = quote(cellAt(reader.row, column.index).text);
  const full = scale === 'percent' ? 100 : 1;
  if (reading.value < 0 || reading.value > full)
    return reader.fault(column, `the rate ${text} is not from 0 to ${full}.`);
  const exact = (reading.value * patients) / full;
  const counts = countsForRate(reading, scale, patients);
  if (counts.length === 1) return void Object.assign(reader.result, { responders: counts[0], fromRate: true });

  const choice = (count: number): Question['choices'][number] => ({
    label: `${count} (${((full * count) / patients).toFixed(Math.min(6, reading.decimals + 2))}${full === 100 ? '%' : ''})`,
    answer: { responders: { [reader.row.row]: count } },
  });
  if (counts.length === 0) {
    const nearest = [Math.floor(exact), Math.ceil(exact)];
    const message = `no count of ${patients} patients rounds to ${text}; the nearest are ${list(nearest)}. Check the rate and the patients.`;
    return void reader.result.questions.push({ ...reader.place(column, message), choices: nearest.map(choice) });
  }
  const many = counts.length > MOST_CHOICES;
  const candidates = many ? `any count from ${counts[0]} to ${counts.at(-1)}` : list(counts, 'or');
  const middle = Math.max(0, (counts.length - MOST_CHOICES) >> 1);
  const choices = counts.slice(middle, middle + MOST_CHOICES).map(choice);
  if (columnDecimals > reading.decimals && columnDecimals <= 10)
    choices.push({
      label: `All rates have ${plural(columnDecimals, 'decimal')}; zeros were dropped`,
      answer: { rateDecimals: columnDecimals },
    });
  const message = `${text} of ${patients} patients could be ${candidates} responders. Give the count.`;
  reader.result.questions.push({ ...reader.place(column, message), choices });
}

function scaleQuestion(column: Column): Question {
  return {
    column: column.index,
    message: `The rates in ${columnName(column)} are all 1 or less, and could be percentages or proportions. Say which.`,
    choices: [
      { label: 'Percentages: 0.5 is 0.5%', answer: { rateScale: 'percent' } },
      { label: 'Proportions: 0.5 is 50%', answer: { rateScale: 'proportion' } },
    ],
  };
}

function convertRates(readers: CountReader[], options: ImportOptions): void {
  const waiting = readers.flatMap((reader) => {
    const { rate, result } = reader;
    if (!rate || reader.faulty || result.responders !== undefined || result.patients === undefined) return [];
    const reading = { ...rate.reading, decimals: Math.max(rate.reading.decimals, options.rateDecimals ?? 0) };
    return [{ reader, rate: { ...rate, reading }, patients: result.patients }];
  });
  if (waiting.length === 0) return;
  const { header } = waiting[0].rate.column;
  const signed = mentionsPercent(header) || waiting.some(({ rate }) => rate.scale);
  const stated = signed ? 'percent' : /prop|fraction/i.test(header) ? 'proportion' : null;
  const bare = waiting
    .filter(({ rate }) => !rate.scale)
    .map(({ rate, patients }) => ({ rate: rate.reading, patients }));
  const columnScale = options.rateScale ?? detectScale(bare, stated);
  const decimals = Math.max(...waiting.map(({ rate }) => rate.reading.decimals));
  for (const { reader, rate, patients } of waiting) {
    const scale = rate.scale ?? columnScale;
    if (scale) countFromRate(reader, rate, scale, patients, decimals);
    else reader.result.questions.push(scaleQuestion(rate.column));
  }
}

/** The counts of every row below the header, in their order. */
export function readCounts(table: Table, roles: Roles, markOf: MarkOf, options: ImportOptions): RowCounts[] {
  const fields = ['patients', 'responders', 'non-responders', 'rate'] as const;
  const [patients, responders, failures, rate] = fields.map((role) => columnWith(table, roles, role));
  const paddedColumns = table.columns.filter(({ index }) =>
    table.rows.every((row) => !splitCountCell(cellAt(row, index).text) || /[.,]000\s*$/.test(cellAt(row, index).text)),
  );
  const padded = (column: Column): boolean => options.decimal !== undefined || paddedColumns.includes(column);

  const readers = table.rows.map((row) => {
    const reader = new CountReader(row, markOf, padded);
    const { result } = reader;
    [patients, responders, failures, rate].forEach((column, index) => reader.read(column, fields[index]));
    if (failures && reader.nonResponders !== undefined) {
      if (result.responders !== undefined) reader.set('patients', result.responders + reader.nonResponders, failures);
      else if (result.patients !== undefined && reader.nonResponders > result.patients)
        reader.fault(failures, `non-responders (${reader.nonResponders}) exceed the patients (${result.patients}).`);
      else if (result.patients !== undefined) result.responders = result.patients - reader.nonResponders;
    }
    const given = options.responders?.[row.row];
    if (given !== undefined) [result.responders, reader.rate] = [given, undefined];
    return reader;
  });
  convertRates(readers, options);

  const outcome = (responders ?? rate ?? failures) as Column;
  return readers.map((reader) => {
    const { result, row } = reader;
    const absent = (column: Column, label: string): void => {
      const { text } = cellAt(row, column.index);
      if (result.problems.some((problem) => problem.column === column.index) || result.questions.length > 0) return;
      const state = isBlank(text) ? 'are missing' : `are not given by ${quote(text)}`;
      reader.fault(column, `the ${label} ${state}. Enter them, or leave the row out.`);
    };
    if (result.patients === undefined) absent(patients ?? outcome, 'patients');
    if (result.responders === undefined && !reader.rate && !(failures && reader.faulty)) absent(outcome, 'responders');
    if (result.responders === undefined || result.patients === undefined) return result;
    if (result.responders > result.patients)
      reader.fault(
        outcome,
        `responders (${result.responders}) exceed the patients (${result.patients}). Correct one of the two counts.`,
      );
    else if (reader.rate && !result.fromRate) checkRate(reader, reader.rate, result as Counts);
    return result;
  });
}
