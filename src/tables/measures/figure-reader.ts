import type { ArmData, Endpoint } from '../../engine/endpoints/endpoint';
import { cellAt, type GridRow } from '../cells/grid';
import { readings, settle, type Reading } from '../cells/numbers';
import { isBlank, isMissing } from '../cells/text';
import type { RowArm } from '../endpoints/arm-reader';
import { CellReader, cellContext } from '../history/cell-reader';
import { claiming } from '../history/column-candidates';
import { columnWith, type ColumnReading } from '../history/column-roles';
import { decimalQuestion, type MarkOf } from '../history/decimal-mark';
import type { ImportOptions } from '../history/import-options';
import type { Column, Table } from '../history/table';
import { quote } from '../phrases';
import { splitFigure, type Figure } from './figure-cell';

export interface FigureAt extends Figure {
  column: Column;
}

/** Half a unit of the last digit written. */
export const slackOf = ({ decimals }: Reading): number => 0.5 * 10 ** -decimals;

export const holdsFigure = (row: GridRow, { index }: Column): boolean => splitFigure(cellAt(row, index).text) !== null;

/** Reads the results of one row, by their roles. */
export class FigureReader extends CellReader {
  columnOf: (role: string) => Column | undefined = () => undefined;

  textAt(column: Column): string {
    return quote(cellAt(this.row, column.index).text);
  }

  /** Undefined where the row has none. `fits` says what the cell may hold, and `form` shows that to the user. */
  figure(role: string, fits: (figure: Figure) => boolean, form: string): FigureAt | undefined {
    const column = this.columnOf(role);
    if (!column || isMissing(cellAt(this.row, column.index).text) || !this.isOwn(column) || this.asksAboutMark(column))
      return;
    const figure = splitFigure(cellAt(this.row, column.index).text);
    if (figure && fits(figure)) return { ...figure, column };
    return this.fault(column, `${this.textAt(column)} cannot be read. Write it as ${form}.`);
  }

  number(text: string | undefined, column: Column): Reading | undefined {
    if (text === undefined) return;
    const reading = settle(readings(text, cellAt(this.row, column.index).exact), this.context.markOf(column));
    return reading ?? void this.result.questions.push(decimalQuestion(this.row, column));
  }

  positive(text: string | undefined, column: Column, noun: string): Reading | undefined {
    const reading = this.number(text, column);
    return !reading || reading.value > 0
      ? reading
      : this.fault(column, `the ${noun} must be above 0, not ${quote(text ?? '')}.`);
  }

  patients(): number | undefined {
    const figure = this.figure('patients', isBare, 'a whole number');
    return figure && this.count(figure.value ?? '', figure.column, 'patients', 1);
  }

  /** Says that a result is absent, unless the row has a fault that explains it. */
  absent(roles: string[], what: string): undefined {
    const column = roles.map(this.columnOf).find(Boolean);
    if (!column || this.faulty) return;
    const given = isBlank(cellAt(this.row, column.index).text) ? '' : ` (${this.textAt(column)})`;
    this.fault(column, `no ${what} is given${given}. Enter it, or leave the row out.`);
  }

  /** The arm, with the engine's faults at the columns that `roles` gives for its fields. */
  finish<Data extends ArmData>(
    endpoint: Endpoint,
    arm: Omit<RowArm<Data>, 'questions' | 'problems' | 'notices'>,
    roles: Record<string, string[]>,
  ): RowArm<Data> {
    for (const [field, fault] of arm.data && !this.faulty ? endpoint.trialFaults(arm.data) : []) {
      const column = [...(roles[field] ?? []), ...Object.values(roles).flat()].map(this.columnOf).find(Boolean);
      if (column) this.fault(column, fault);
    }
    return { ...this.result, ...arm };
  }
}

export const isBare = ({ value, unit, spread, lower, over }: Figure): boolean =>
  value !== undefined && (unit ?? spread ?? lower ?? over) === undefined;

/** A reader for each row. Where the rows name their arms, each reads the columns of its own control. */
export function figureReaders(
  table: Table,
  { roles, arm }: ColumnReading,
  markOf: MarkOf,
  options: ImportOptions,
): FigureReader[] {
  const context = cellContext(table, markOf, options);
  return table.rows.map((row) => {
    const reader = new FigureReader(row, context);
    const own = arm?.ofRow?.(row);
    reader.columnOf = (role) => {
      const main = columnWith(table, roles, role);
      const place = arm?.main.columns.findIndex(({ index }) => index === main?.index) ?? -1;
      if (!own || own === arm?.main || place < 0) return main;
      return own.columns[place]?.parts?.meaning.role === role ? own.columns[place] : claiming(own.columns, role);
    };
    return reader;
  });
}
