import { historySchema, levelKey, type Trial } from '../../engine/inputs/history';
import { LIMITS } from '../../engine/inputs/limits';
import { counted, list } from '../../engine/phrases';
import { cellAt, type Grid } from '../cells/grid';
import { isBlank, literalText, oneLine, readText, tidy } from '../cells/text';
import { quote, rowList } from '../phrases';
import { YES_OR_NO } from './column-candidates';
import { assignRoles, columnWith, type Roles } from './column-roles';
import { keepControlArm } from './control-arm';
import { readCounts } from './counts';
import { covariateNames } from './covariate-names';
import { readCovariate, type ReadCovariate } from './covariate-values';
import { decimalMarks, type MarkOf } from './decimal-mark';
import type { ImportOptions } from './import-options';
import type { Finding, Findings, TablePreview } from './import-preview';
import { checkShape } from './row-shape';
import { findTable, textsOf, type Table } from './table';
import { sortRows, type SortedRow } from './trial-rows';

const isBlocked = ({ questions, problems }: Findings): boolean => questions.length + problems.length > 0;

function readCovariates(
  table: Table,
  roles: Roles,
  trials: SortedRow[],
  markOf: MarkOf,
  options: ImportOptions,
  findings: Findings,
): Map<number, ReadCovariate> {
  const columns = table.columns.filter(({ index }) => [undefined, 'numeric', 'categorical'].includes(roles.get(index)));
  const names = covariateNames(columns);
  const rows = trials.map(({ row }) => row);
  return new Map(
    columns.map((column, at) => {
      const kind = (roles.get(column.index) as 'numeric' | 'categorical' | undefined) ?? names[at].kind;
      return [
        column.index,
        readCovariate({ ...column, ...names[at], kind, mark: markOf(column) }, rows, options, findings),
      ];
    }),
  );
}

function toTrials(
  table: Table,
  roles: Roles,
  rows: SortedRow[],
  covariates: ReadCovariate[],
  findings: Findings,
): Trial[] {
  const [name, reference, notes, exclusion] = (['trial', 'reference', 'notes', 'exclusion'] as const).map((role) =>
    columnWith(table, roles, role),
  );
  const unnamed: number[] = [];
  const trials = rows.map(({ row, counts }, at): Trial => {
    const text = (column?: { index: number }): string => cellAt(row, column?.index).text;
    const reason = readText(text(exclusion)).trim();
    const flag = /reason/i.test(exclusion?.header ?? '') ? null : YES_OR_NO.exec(reason);
    if (name && isBlank(readText(text(name)))) unnamed.push(row.row);
    return {
      name: readText(text(name)).trim() || (name ? `Row ${row.row}` : `Trial ${at + 1}`),
      patients: counts.patients ?? NaN,
      responders: counts.responders ?? NaN,
      values: Object.fromEntries(covariates.map(({ covariate, values }) => [covariate.name, values[at]])),
      reference: readText(text(reference)),
      notes: literalText(text(notes)) ?? tidy(text(notes)),
      exclusion: flag ? (flag[1] ? 'Marked as excluded in the imported file' : null) : reason || null,
    };
  });
  const note = (message: string): void => void findings.notices.push({ message });
  const excluded = trials.filter((trial) => trial.exclusion !== null).map((trial) => quote(trial.name));
  const keys = trials.map((trial) => levelKey(trial.name));
  const repeated = rows.filter((_, at) => keys.indexOf(keys[at]) !== keys.lastIndexOf(keys[at]));
  if (unnamed.length > 0) note(`${rowList(unnamed)}: no trial name, so the row's number stands for it.`);
  if (excluded.length > 0) note(`Excluded from the model, as the file says: ${list(excluded)}.`);
  if (repeated.length > 0)
    note(`${rowList(repeated.map(({ row }) => row.row))} repeat trial names. Each was read as a trial of its own.`);
  return trials;
}

/** In the order of the file; a question that every row raises is asked once. */
function ordered<Kind extends Finding>(findings: Kind[]): Kind[] {
  return [...new Map(findings.map((finding) => [finding.message, finding])).values()].sort(
    (a, b) => (a.row ?? 0) - (b.row ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}

/** Reads a grid as a history, and says all that stands in the way. */
export function previewTable(grid: Grid, options: ImportOptions): TablePreview {
  const findings: Findings = { questions: [], problems: [], notices: [] };
  const table = findTable(grid, options.headerRow, findings);
  if (table.rows.length === 0) {
    findings.problems.push({
      message: 'The table holds no trials. It needs a header row, and below it a row for each trial.',
    });
    return { ...findings, headerRow: table.headerRow, columns: [], rows: [], history: null };
  }
  const roles = assignRoles(table, options, findings);
  const countable = !isBlocked(findings);
  const markOf = decimalMarks(table, roles, options.decimal);
  const rows = countable
    ? sortRows(table, roles, readCounts(table, roles, markOf, options), options, findings)
    : table.rows.map((row): SortedRow => ({
        row,
        leftOut: null,
        counts: { questions: [], problems: [], notices: [] },
      }));
  if (countable) keepControlArm(table, roles, rows, options, findings);

  const kept = rows.filter(({ leftOut }) => leftOut === null);
  for (const trial of kept) {
    const { row, counts } = trial;
    checkShape(table, trial, options.rows?.[row.row] ?? false);
    findings.questions.push(...counts.questions);
    findings.problems.push(...counts.problems);
    findings.notices.push(...counts.notices);
  }
  // Until the columns are known, what is odd in a supposed covariate says nothing.
  const covariates = readCovariates(
    table,
    roles,
    kept,
    markOf,
    options,
    countable ? findings : { questions: [], problems: [], notices: [] },
  );
  const trials = toTrials(table, roles, kept, [...covariates.values()], findings);

  const converted = kept.filter(({ counts }) => counts.fromRate).length;
  const hidden = kept.map(({ row }) => row.row).filter((row) => grid.hiddenRows?.includes(row));
  if (converted > 0)
    findings.notices.push({
      message: `The responders of ${counted(converted, 'trial')} were worked out from rates; exactly one count fits each.`,
    });
  if (hidden.length > 0)
    findings.notices.push({ message: `${rowList(hidden)}: hidden in the workbook, but read like the others.` });
  if (kept.length > LIMITS.trials)
    findings.problems = [
      { message: `The table has ${kept.length} trials; the limit is ${LIMITS.trials}. Remove some.` },
    ];
  if (kept.length === 0 && !isBlocked(findings))
    findings.problems.push({ message: 'No row was read as a trial. Check the header row and the rows left out.' });

  const parsed = isBlocked(findings)
    ? null
    : historySchema.safeParse({ covariates: [...covariates.values()].map(({ covariate }) => covariate), trials });
  findings.problems.push(...(parsed?.error?.issues.map(({ message }) => ({ message })) ?? []));
  return {
    headerRow: table.headerRow,
    columns: table.columns.map((column) => {
      const covariate = covariates.get(column.index)?.covariate;
      return { ...column, role: covariate?.kind ?? roles.get(column.index) ?? 'ignore', covariate: covariate?.name };
    }),
    rows: rows.map(({ row, leftOut, counts: { responders, patients, problems } }) => ({
      row: row.row,
      cells: textsOf(row).map(oneLine),
      leftOut,
      counts:
        responders === undefined || patients === undefined || problems.length > 0 ? null : { responders, patients },
    })),
    questions: ordered(findings.questions),
    problems: ordered(findings.problems),
    notices: ordered(findings.notices),
    history: parsed?.data ?? null,
  };
}
