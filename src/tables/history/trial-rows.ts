import { levelKey } from '../../engine/inputs/history';
import { cellAt, type GridRow } from '../cells/grid';
import { isBlank, isMissing, isTotalLabel, oneLine } from '../cells/text';
import { list, quote, rowList } from '../phrases';
import { columnWith, findColumn, type Roles } from './column-roles';
import { splitCountCell } from './count-cell';
import type { RowCounts } from './counts';
import { columnKey, type ImportOptions } from './import-options';
import type { Findings, Question } from './import-preview';
import { columnName, filledTexts, filledWidth, type Table } from './table';

export interface SortedRow {
  row: GridRow;
  counts: RowCounts;
  /** Why the row is not a trial; null when it is. */
  leftOut: string | null;
}

const NOTE_START =
  /^([*†‡§¶#¹²³⁰⁴-⁹ᵃ-ᶻ]|\/\/|\(?[a-z\d]\) |\(\d+ rows?|(foot)?notes?\b|sources?\b|abbreviations?\b|quelle\b|anmerkung|legend\b|(generated|exported|created|printed)\b|page \d)/i;
const ARM_HEADER = /^(arm|treatment|trt[cn]?|group|intervention|(treatment|study|trial)[ _.]?(arm|group))$/i;
const CONTROL_LEVEL = /^(placebo|pbo|control)$/i;

const isComplete = ({ patients, responders }: RowCounts): boolean => patients !== undefined && responders !== undefined;
const summary = (row: GridRow): string => quote(filledTexts(row).map(oneLine).join(', '));
const skip = (row: GridRow): Question['choices'][number] => ({
  label: 'Leave it out',
  answer: { rows: { [row.row]: false } },
});

function isProse(row: GridRow): boolean {
  const text = filledTexts(row).map(oneLine).join(' ');
  return /[:=;]|(?<!\bal)\.$/.test(text) || text.split(' ').filter((word) => /^\p{L}{2,}/u.test(word)).length >= 5;
}

function isSumOf(counts: RowCounts, above: SortedRow[]): boolean {
  const agrees = (field: 'patients' | 'responders'): boolean =>
    counts[field] === undefined ||
    above.some((row) => row.counts[field] === undefined) ||
    counts[field] === above.reduce((sum, row) => sum + (row.counts[field] ?? 0), 0);
  return above.length > 0 && agrees('patients') && (counts.fromRate || agrees('responders'));
}

/** Keeps one arm of a table with a row for each arm, or asks which. */
function keepControlArm(
  table: Table,
  roles: Roles,
  rows: SortedRow[],
  options: ImportOptions,
  findings: Findings,
): void {
  const trials = rows.filter(({ leftOut }) => leftOut === null);
  const keysIn = (index?: number): string[] => trials.map(({ row }) => levelKey(oneLine(cellAt(row, index).text)));
  if (options.where) {
    const { column: key, value } = options.where;
    const column = findColumn(table, key, findings);
    if (!column) return;
    const keys = keysIn(column.index);
    const others = trials.filter(({ row }, index) => keys[index] !== levelKey(value) && !options.rows?.[row.row]);
    for (const other of others) other.leftOut = `Not ${value}`;
    const numbers = others.map(({ row }) => row.row);
    if (others.length > 0)
      findings.notices.push({ message: `${rowList(numbers)} left out: ${columnName(column)} is not ${quote(value)}.` });
    return;
  }
  const arm = table.columns.find(({ header }) => ARM_HEADER.test(header));
  const nameColumn = columnWith(table, roles, 'trial');
  if (!arm || options.where === null) return;
  const [names, arms] = [keysIn(nameColumn?.index), keysIn(arm.index)];
  const twoArms = names.some((name, index) => name === '' || arms[names.indexOf(name)] !== arms[index]);
  if (!nameColumn || !twoArms || new Set(arms).size < 2) return;
  const levels = [...new Set(arms)]
    .filter(Boolean)
    .map((key) => oneLine(cellAt(trials[arms.indexOf(key)].row, arm.index).text))
    .sort((a, b) => Number(CONTROL_LEVEL.test(b)) - Number(CONTROL_LEVEL.test(a)));
  findings.questions.push({
    column: arm.index,
    message: `Trials have several rows, and ${columnName(arm)} holds ${list(levels.map(quote))}. Say which rows are the control arms.`,
    choices: [
      ...levels
        .slice(0, 12)
        .map((value) => ({ label: value, answer: { where: { column: columnKey(arm.index), value } } })),
      { label: 'All rows are control arms', answer: { where: null } },
    ],
  });
}

/** A delimiter too many or too few moves cells into the wrong columns; a stray pair of quotes hides rows in a cell. */
function checkShape({ width, columns }: Table, { row, counts }: SortedRow): void {
  if (width === null) return;
  const place = (text: string): { row: number; message: string } => ({
    row: row.row,
    message: `Row ${row.row} ${text}`,
  });
  const swallowed = (line: string): boolean => line.split(/[,;\t]/).filter((part) => splitCountCell(part)).length >= 2;
  if (filledWidth(row) > width) {
    const fix = 'A decimal comma, a thousands separator or a name with a comma needs quotation marks around its cell.';
    counts.problems = [place(`has ${filledWidth(row)} cells, but the header has ${width}. ${fix}`)];
    counts.questions = [];
  } else if (row.cells.some(({ text }) => text.includes('\n') && text.split('\n').some(swallowed))) {
    counts.problems.push(
      place('has a quoted cell that seems to hold other rows. Remove the stray quotation marks (").'),
    );
  } else if (columns.some(({ index, header }) => header !== '' && index >= row.cells.length)) {
    counts.notices.push(
      place(`has ${row.cells.length} cells, but the header has ${width}. The last were taken as empty.`),
    );
  }
}

/** Tells trials from totals, notes and the like. No row is left out without a notice, and a doubtful one gets a question. */
export function sortRows(
  table: Table,
  roles: Roles,
  counts: RowCounts[],
  options: ImportOptions,
  findings: Findings,
): SortedRow[] {
  const nameColumn = columnWith(table, roles, 'trial');
  const countColumns = table.columns.filter(({ index }) => /patients|responders|rate/.test(roles.get(index) ?? ''));
  const hasCounts = (row: GridRow): boolean =>
    countColumns.some(({ index }) => splitCountCell(cellAt(row, index).text));
  const lastTrial = table.rows.findLastIndex(hasCounts);
  const rows = table.rows.map((row, index): SortedRow => ({ row, counts: counts[index], leftOut: null }));
  const trials: SortedRow[] = [];
  let groupStart = 0;

  /** What the row is, if not a trial; a question when that is unclear. */
  function classify({ row, counts }: SortedRow, index: number): string | Question | null {
    const filled = filledTexts(row);
    const name = cellAt(row, nameColumn?.index).text;
    const ask = (text: string, mayKeep: boolean): Question => ({
      row: row.row,
      message: `Row ${row.row} (${summary(row)}) ${text}`,
      choices: [skip(row), ...(mayKeep ? [{ label: 'It is a trial', answer: { rows: { [row.row]: true } } }] : [])],
    });
    if (table.columns.every(({ index, header }) => levelKey(oneLine(cellAt(row, index).text)) === levelKey(header)))
      return 'Header again';
    if (filled.every((text) => /^([-=_:+ ]+|```\w*)$/.test(text))) return 'Ruled line';

    const adds = isSumOf(counts, trials) || isSumOf(counts, trials.slice(groupStart));
    if (isTotalLabel(isBlank(name) ? filled[0] : name) || (isTotalLabel(filled[0]) && adds)) {
      const below = rows.slice(index + 1).filter((other) => hasCounts(other.row));
      if (adds || !hasCounts(row) || (trials.length === 0 && isSumOf(counts, below))) return 'Total';
      return ask(
        'is named like a total, but is not the sum of the trials above it. Check that no trial is missing, and say what it is.',
        true,
      );
    }
    if (adds && isComplete(counts) && index === lastTrial && trials.every((trial) => isComplete(trial.counts))) {
      if (nameColumn && isBlank(name) && trials.length > 1) return 'Total';
      // An export has this column, and never a total.
      const isExport = columnWith(table, roles, 'exclusion') !== undefined;
      if (trials.length > 2 && isSumOf(counts, trials) && !isExport)
        return ask('is the sum of the trials above it. Say whether it is a total.', true);
    }
    if (
      !isComplete(counts) &&
      NOTE_START.test(oneLine(filled[0])) &&
      (!hasCounts(row) || filled.length < table.columns.length)
    )
      return 'Note';
    if (hasCounts(row)) return null;

    const holdsValues = filled.slice(1).some((text) => isMissing(text) || splitCountCell(text));
    const isUnit = (text: string): boolean =>
      nameColumn && isBlank(name) ? !splitCountCell(text) : /^\s*([([].*[)\]]|-|units?)\s*$/i.test(text);
    if (index === 0 && filled.every(isUnit)) return 'Units';
    if (holdsValues) return null;
    const apart = index > lastTrial && lastTrial >= 0 && row.row - rows[lastTrial].row.row > index - lastTrial;
    if (index > lastTrial && (apart || isProse(row))) return 'Note';
    if (countColumns.some(({ index }) => !isBlank(cellAt(row, index).text)) && filled.length > 2) return null;
    return ask('has no counts. If it is a trial, enter them; if it is a heading or a note, leave it out.', false);
  }

  rows.forEach((sorted, index) => {
    const { row } = sorted;
    const chosen = options.rows?.[row.row];
    const verdict = chosen === undefined ? classify(sorted, index) : chosen ? null : 'Your choice';
    if (verdict === null) return void trials.push(sorted);
    sorted.leftOut = typeof verdict === 'string' ? verdict : 'Undecided';
    if (verdict === 'Total') groupStart = trials.length;
    if (typeof verdict !== 'string') findings.questions.push(verdict);
    else
      findings.notices.push({
        row: row.row,
        message: `Row ${row.row} left out (${verdict.toLowerCase()}): ${summary(row)}.`,
      });
  });
  for (const key of [...Object.keys(options.rows ?? {}), ...Object.keys(options.responders ?? {})])
    if (Number(key) > table.headerRow && !table.rows.some(({ row }) => row === Number(key)))
      findings.problems.push({
        message: `A choice is given for row ${key}, which is empty. Count rows as a spreadsheet does, with the header.`,
      });

  keepControlArm(table, roles, rows, options, findings);
  for (const trial of trials) checkShape(table, trial);
  return rows;
}
