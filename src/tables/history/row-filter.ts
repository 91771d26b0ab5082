import { list } from '../../core/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { oneLine } from '../cells/text';
import { quote } from '../phrases';
import { isAmong } from './arm-names';
import { findColumn } from './column-roles';
import { filtersOf, type ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { columnName, type Column, type Table } from './table';

export interface RowFilter {
  columns: Column[];
  passes: (row: GridRow) => boolean;
  /** 'column B ("arm") is "placebo"' */
  description: string;
}

/** The rows that the `where` option keeps. */
export function rowFilter(table: Table, options: ImportOptions, findings: Findings): RowFilter {
  const wanted = new Map<Column, string[]>();
  for (const { column: key, value } of filtersOf(options)) {
    const column = findColumn(table, key, findings);
    if (column) wanted.set(column, [...(wanted.get(column) ?? []), value]);
  }
  return {
    columns: [...wanted.keys()],
    passes: (row) => [...wanted].every(([{ index }, values]) => isAmong(oneLine(cellAt(row, index).text), values)),
    description: list(
      [...wanted].map(([column, values]) => `${columnName(column)} is ${list(values.map(quote), 'or')}`),
    ),
  };
}
