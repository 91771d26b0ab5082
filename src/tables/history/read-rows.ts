import type { GridRow } from '../cells/grid';
import { isTotalLabel } from '../cells/text';
import type { ColumnReading } from './column-roles';
import { dateQuestion } from './date-counts';
import type { MarkOf } from './decimal-mark';
import type { ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { RowSelection, type Entry } from './row-selection';
import { checkShape } from './row-shape';
import { selectRows } from './select-rows';
import { filledTexts, type Table } from './table';
import { sortRows, type SortedRow } from './trial-rows';

export interface ReadRows {
  rows: SortedRow[];
  selection: RowSelection;
  /** Which rows are the control arms is still a question. */
  isOpen: boolean;
}

function entriesOf(table: Table, rows: SortedRow[]): Entry[] {
  const isHeading = (row: GridRow): boolean => filledTexts(row).length === 1 && /\p{L}/u.test(filledTexts(row)[0]);
  // The first of several stacked tables has its heading above the header.
  let heading = table.above.findLast(isHeading);
  return rows.flatMap(({ row, leftOut, counts }, at) => {
    const isBeforeTrials = rows.slice(at + 1, at + 4).some((next) => next.leftOut === null);
    if (leftOut !== null && isHeading(row) && isBeforeTrials && !isTotalLabel(filledTexts(row)[0])) heading = row;
    if (leftOut !== null) return [];
    const amounts = counts.amounts.every((amount) => amount !== undefined) ? counts.amounts : [];
    return [{ row, heading, amounts, slack: counts.slack ?? [], shown: counts.shown }];
  });
}

/** Reads the results of every row, and settles which rows are the trials' control arms. */
export function readRows(
  table: Table,
  columns: ColumnReading,
  setAside: Map<number, string>,
  markOf: MarkOf,
  options: ImportOptions,
  findings: Findings,
): ReadRows {
  const { arms: counts, compare } = table.reader.read(table, columns, markOf, options);
  const unheard: Findings = { questions: [], problems: [], notices: [] };
  const entries = entriesOf(table, sortRows(table, columns.roles, counts, setAside, options, unheard));
  const selection = new RowSelection(entries, table, columns, options, findings);
  const question = selectRows(selection, findings);
  if (question) findings.questions.push(question);

  // Sorted again, because a total may be that of the control arms alone.
  const { passes } = selection.filter;
  const unchosen = table.rows
    .filter((row) => filledTexts(row).length > 2 && !passes(row))
    .map(({ row }) => [row, 'Not chosen'] as const);
  const settled = new Map([...unchosen, ...setAside, ...selection.leftOut]);
  const rows = sortRows(
    table,
    columns.roles,
    counts,
    settled,
    options,
    question ? { ...findings, questions: [] } : findings,
  );
  const kept = question ? [] : rows.filter(({ leftOut }) => leftOut === null);
  for (const trial of kept) {
    checkShape(table, trial, options.rows?.[trial.row.row] ?? false);
    findings.questions.push(...trial.counts.questions);
    findings.problems.push(...trial.counts.problems);
    findings.notices.push(...trial.counts.notices);
  }
  for (const column of new Set(kept.flatMap(({ counts }) => counts.dateIn ?? []))) {
    const dated = kept.filter(({ counts }) => counts.dateIn === column).map(({ row }) => row);
    findings.questions.push(dateQuestion(dated, column));
  }
  if (kept.length > 0)
    compare?.(
      kept.map((trial) => trial.counts),
      findings,
    );
  return { rows, selection, isOpen: !!question };
}
