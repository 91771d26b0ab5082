import { LIMITS } from '../../engine/inputs/limits';
import { grouped } from '../../core/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { isAmbiguous, readings, settle } from '../cells/numbers';
import { quote } from '../phrases';
import { splitCountCell } from './count-cell';
import { decimalQuestion, type MarkOf } from './decimal-mark';
import { cellKey, type ImportOptions } from './import-options';
import type { Choice, Findings } from './import-preview';
import { columnName, filledTexts, type Column, type Table } from './table';

/** What the whole table says of how its cells are to be read. */
export interface CellContext {
  markOf: MarkOf;
  padded: (column: Column) => boolean;
  /** The digits with which the table's footnotes start. */
  footnotes: string[];
}

export function cellContext(table: Table, markOf: MarkOf, options: ImportOptions): CellContext {
  const paddedColumns = table.columns.filter(({ index }) =>
    table.rows.every((row) => !splitCountCell(cellAt(row, index).text) || /[.,]000\s*$/.test(cellAt(row, index).text)),
  );
  const padded = (column: Column): boolean =>
    options.decimal !== undefined || paddedColumns.some(({ index }) => index === column.index);

  const footnotes = table.rows
    .map(filledTexts)
    .flatMap((texts) => (texts.length === 1 ? (/^\d(?=\D)/.exec(texts[0].normalize('NFKC').trim()) ?? []) : []));

  return { markOf, padded, footnotes };
}

/** Reads the cells of one row, and keeps what is wrong with them. */
export class CellReader {
  readonly result: Findings = { questions: [], problems: [], notices: [] };

  constructor(
    readonly row: GridRow,
    protected readonly context: CellContext,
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

  count(text: string, column: Column, label: string, least: number): number | undefined {
    const number = readings(text, cellAt(this.row, column.index).exact);
    let reading = settle(number, this.context.markOf(column));
    // A count is whole, so 1,234 is over a thousand, unless its whole column is padded like 43.000.
    if (isAmbiguous(number) && !this.context.padded(column)) {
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

  /** False for a cell that repeats the one above. */
  isOwn(column: Column): boolean {
    const { merged } = cellAt(this.row, column.index);
    if (merged)
      this.fault(
        column,
        'the cell is merged with the one above, and would be counted twice. Give each row its own count.',
      );
    return !merged;
  }

  /** True if the last digit could be a footnote's mark. */
  asksAboutMark(column: Column): boolean {
    const { text, mayHideMark } = cellAt(this.row, column.index);
    if (!mayHideMark || !this.context.footnotes.includes(text.slice(-1))) return false;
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
    return true;
  }
}
