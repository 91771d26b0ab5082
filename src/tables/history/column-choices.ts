import type { Candidate } from './column-candidates';
import { columnKey, type ColumnRole } from './import-options';
import type { Choice } from './import-preview';
import { columnName } from './table';

const firstValues = ({ values }: Candidate): string => values.slice(0, 4).join(', ') + (values.length > 4 ? ', …' : '');
export const withValues = (column: Candidate): string => `${columnName(column)}: ${firstValues(column)}`;
export const shown = (column: Candidate): string => `${columnName(column)}, with ${firstValues(column)}`;

export function choose(column: Candidate, role: ColumnRole, label: string, instead: Candidate[] = []): Choice {
  const dropped = instead.filter((other) => other !== column).map(({ index }) => [columnKey(index), 'ignore']);
  return { label, answer: { columns: { ...Object.fromEntries(dropped), [columnKey(column.index)]: role } } };
}

export const chooseColumn = (column: Candidate, role: ColumnRole, instead?: Candidate[]): Choice =>
  choose(column, role, withValues(column).replace('c', 'C'), instead);
