import type { Counts } from '../../../engine/endpoints/binary/arm';
import { cellAt, type GridRow } from '../../cells/grid';
import { isBlank } from '../../cells/text';
import { cellContext } from '../../history/cell-reader';
import { claiming } from '../../history/column-candidates';
import { columnWith, type ColumnReading } from '../../history/column-roles';
import type { MarkOf } from '../../history/decimal-mark';
import type { ImportOptions } from '../../history/import-options';
import type { Column, Table } from '../../history/table';
import { quote } from '../../phrases';
import { COUNT_ROLES } from './count-names';
import { CountReader, type RowCounts } from './count-reader';
import { checkRate, convertRates } from './rate-counts';

/** The counts of every row below the header, in their order. */
export function readCounts(
  table: Table,
  { roles, arm }: ColumnReading,
  markOf: MarkOf,
  options: ImportOptions,
): RowCounts[] {
  const main = COUNT_ROLES.map((role) => columnWith(table, roles, role));
  const columnsOf = (row: GridRow): (Column | undefined)[] => {
    const own = arm?.ofRow?.(row);
    return !own || own === arm?.main ? main : COUNT_ROLES.map((role, at) => main[at] && claiming(own.columns, role));
  };
  const context = cellContext(table, markOf, options);
  const readers = table.rows.map((row) => {
    const reader = new CountReader(row, context);
    const { result } = reader;
    const columns = columnsOf(row);
    columns.forEach((column, index) => reader.read(column, COUNT_ROLES[index]));
    const failures = columns[COUNT_ROLES.indexOf('non-responders')];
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

  return readers.map((reader) => {
    const { result, row } = reader;
    const [patients, responders, failures, rate] = columnsOf(row);
    const outcome = (responders ?? rate ?? failures) as Column;
    const absent = (column: Column, label: string): void => {
      const { text } = cellAt(row, column.index);
      if (
        result.problems.some((problem) => problem.column === column.index) ||
        result.questions.length > 0 ||
        result.dateIn
      )
        return;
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
