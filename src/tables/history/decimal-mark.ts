import { cellAt, type Cell, type GridRow } from '../cells/grid';
import { isAmbiguous, numbersIn, provenMarks } from '../cells/numbers';
import { quote } from '../phrases';
import type { DecimalMark } from '../source';
import type { Roles } from './column-roles';
import type { Question } from './import-preview';
import { columnName, type Column, type Table } from './table';

/** The mark that settles a column's ambiguous numbers; null when the user must. */
export type MarkOf = (column: Column) => DecimalMark | null;

const TEXT_ROLES = ['trial', 'reference', 'notes', 'exclusion', 'categorical', 'ignore'];

/**
 * A column's own numbers decide first, then those of the whole table. Where commas separate the cells and nothing
 * speaks against it, 1.234 has a decimal point, as programs write it.
 */
export function decimalMarks(table: Table, roles: Roles, chosen: DecimalMark | undefined): MarkOf {
  if (chosen) return () => chosen;
  const cellsOf = (index: number): Cell[] => table.rows.map((row) => cellAt(row, index)).filter(({ exact }) => !exact);
  const numeric = table.columns.filter(({ index }) => !TEXT_ROLES.includes(roles.get(index) ?? ''));
  const proven = new Map(numeric.map(({ index }) => [index, provenMarks(cellsOf(index).flatMap(numbersIn))]));
  const overall = [...new Set([...proven.values()].flat())];
  const markOf = ({ index }: Column): DecimalMark | null => {
    const own = proven.get(index) ?? [];
    const marks = own.length > 0 ? own : overall;
    if (marks.length > 0) return marks.length === 1 ? marks[0] : null;
    const hasComma = cellsOf(index).some((cell) => cell.text.includes(',') && numbersIn(cell).some(isAmbiguous));
    const isCount = table.reader.roles[roles.get(index) ?? '']?.isWhole;
    return table.commaSeparated && !hasComma && !isCount ? 'point' : null;
  };
  const marks = new Map(table.columns.map((column) => [column.index, markOf(column)]));
  return ({ index }) => marks.get(index) ?? null;
}

export function decimalQuestion(row: GridRow, column: Column): Question {
  const cell = cellAt(row, column.index);
  const { point, comma } = numbersIn(cell).find(isAmbiguous) ?? {};
  const example = (value: number | undefined): string => (value === undefined ? '' : `: ${value}`);
  return {
    row: row.row,
    column: column.index,
    message: `Row ${row.row}, ${columnName(column)}: ${quote(cell.text)} could have a decimal mark or a thousands separator. Say which mark the file uses for decimals.`,
    choices: [
      { label: `Decimal point${example(point?.value)}`, answer: { decimal: 'point' } },
      { label: `Decimal comma${example(comma?.value)}`, answer: { decimal: 'comma' } },
    ],
  };
}
