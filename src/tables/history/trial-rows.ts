import { levelKey } from '../../engine/inputs/history';
import { sum } from '../../engine/math/arrays';
import { cellAt, type GridRow } from '../cells/grid';
import { isBlank, isMissing, isTotalLabel, oneLine } from '../cells/text';
import type { RowArm } from '../endpoints/arm-reader';
import { quote } from '../phrases';
import { columnWith, type Roles } from './column-roles';
import { splitCountCell } from './count-cell';
import { isResult } from './header-names';
import { rowsNamedIn, type ImportOptions } from './import-options';
import type { Choice, Findings, Question } from './import-preview';
import { filledTexts, isExport, type Table } from './table';

export interface SortedRow {
  row: GridRow;
  counts: RowArm;
  /** Why the row is not a trial; null when it is. */
  leftOut: string | null;
}

const NOTE_START =
  /^([*†‡§¶#¹²³⁰⁴-⁹ᵃ-ᶻ]|\/\/|\(?[a-z\d]\) |\(\d+ rows?|(foot)?notes?\b|sources?\b|abbreviations?\b|quelle\b|anmerkung|legend\b|(generated|exported|created|printed)\b|page \d)/i;
const MOST_ARMS = 8;
const MARKED_NOTE = /^(\[\w\d?\]|\^\w|[a-h\d]\.? )/;
const STARTS_LIKE_TOTAL = /^\s*((sub-?)?totals?|overall|pooled|sum of|all)[ ,:]/i;

const isComplete = ({ amounts }: RowArm): boolean => !amounts.includes(undefined);
const summary = (row: GridRow): string => quote(filledTexts(row).map(oneLine).join(', '));
const skip = (row: GridRow): Choice => ({
  label: 'Leave it out',
  answer: { rows: { [row.row]: false } },
});

function isProse(row: GridRow): boolean {
  const text = filledTexts(row).map(oneLine).join(' ');
  return /[:=;]|(?<!\bal)\.$/.test(text) || text.split(' ').filter((word) => /^\p{L}{2,}/u.test(word)).length >= 5;
}

function isSumOf(counts: RowArm, above: SortedRow[]): boolean {
  const agrees = (amount: number | undefined, field: number): boolean => {
    const parts = above.flatMap((row) => row.counts.amounts[field] ?? []);
    const slack = sum([counts, ...above.map((row) => row.counts)].map((each) => each.slack?.[field] ?? 0));
    return amount === undefined || parts.length < above.length || Math.abs(amount - sum(parts)) <= slack;
  };
  // What was worked out from a total's rate need not be the sum.
  const compared = counts.slack || counts.conversions.length === 0 ? counts.amounts : counts.amounts.slice(0, 1);
  return above.length > 0 && compared.every(agrees);
}

/** Tells trials from totals, notes and the like. No row is left out without a notice, and a doubtful one gets a question. */
export function sortRows(
  table: Table,
  roles: Roles,
  counts: RowArm[],
  settled: Map<number, string>,
  options: ImportOptions,
  findings: Findings,
): SortedRow[] {
  const nameColumn = columnWith(table, roles, 'trial');
  const countColumns = table.columns.filter(({ index }) => isResult(table.reader, roles.get(index)));
  const hasCounts = (row: GridRow): boolean => countColumns.some((column) => table.reader.holdsResult(row, column));
  const lastTrial = table.rows.findLastIndex(hasCounts);
  const rows = table.rows.map((row, index): SortedRow => ({ row, counts: counts[index], leftOut: null }));
  const trials: SortedRow[] = [];
  let groupStart = 0;

  /** Whether a row is the sum of those just above it, of which some are other arms. */
  function sumsArms(index: number): boolean {
    const above = rows.slice(Math.max(0, index - MOST_ARMS), index);
    return above.some((_, from) => {
      const arms = above.slice(from);
      return (
        arms.some(({ row }) => settled.has(row.row)) &&
        arms.every(({ counts }) => isComplete(counts)) &&
        isSumOf(rows[index].counts, arms)
      );
    });
  }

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
      const below = rows.slice(index + 1).filter((other) => hasCounts(other.row) && !settled.has(other.row.row));
      const followsTotal = rows[index - 1]?.leftOut === 'Total' && groupStart === trials.length;
      if (adds || followsTotal || sumsArms(index) || !hasCounts(row) || (trials.length === 0 && isSumOf(counts, below)))
        return 'Total';
      return ask(
        'is named like a total, but is not the sum of the trials above it. Check that no trial is missing, and say what it is.',
        true,
      );
    }
    if (STARTS_LIKE_TOTAL.test(name) && hasCounts(row) && !isExport(table))
      return adds && trials.length > 1 ? 'Total' : ask('is named like a total. Say what it is.', true);
    if (adds && isComplete(counts) && index === lastTrial && trials.every((trial) => isComplete(trial.counts))) {
      if (nameColumn && isBlank(name) && trials.length > 1) return 'Total';
      if (trials.length > 2 && isSumOf(counts, trials) && !isExport(table))
        return ask('is the sum of the trials above it. Say whether it is a total.', true);
    }
    if (!isComplete(counts) && NOTE_START.test(oneLine(filled[0])) && (!hasCounts(row) || isProse(row))) return 'Note';
    if (hasCounts(row)) return null;

    const holdsValues = filled.slice(1).some((text) => isMissing(text) || splitCountCell(text));
    const isUnit = (text: string): boolean =>
      nameColumn && isBlank(name) ? !splitCountCell(text) : /^\s*([([].*[)\]]|-|units?)\s*$/i.test(text);
    if (index === 0 && filled.every(isUnit)) return 'Units';
    if (holdsValues) return null;
    const apart = index > lastTrial && lastTrial >= 0 && row.row - rows[lastTrial].row.row > index - lastTrial;
    if (index > lastTrial && (apart || isProse(row) || MARKED_NOTE.test(oneLine(filled[0])))) return 'Note';
    if (countColumns.some(({ index }) => !isBlank(cellAt(row, index).text)) && filled.length > 2) return null;
    return ask(
      `has no ${table.reader.words.numbers}. If it is a trial, enter them; if it is a heading or a note, leave it out.`,
      false,
    );
  }

  rows.forEach((sorted, index) => {
    const { row } = sorted;
    const chosen = options.rows?.[row.row];
    sorted.leftOut = chosen ? null : (settled.get(row.row) ?? null);
    if (sorted.leftOut) return;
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
  for (const key of rowsNamedIn(options))
    if (key > table.headerRow && !table.rows.some(({ row }) => row === key))
      findings.problems.push({
        message: `A choice is given for row ${key}, which is empty. Count rows as a spreadsheet does, with the header.`,
      });
  return rows;
}
