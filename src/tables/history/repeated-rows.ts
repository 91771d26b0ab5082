import { list } from '../../core/phrases';
import { isTotalLabel } from '../cells/text';
import { quote, rowList } from '../phrases';
import { controlLikeness, distinct, isAmong, plainName } from './arm-names';
import { MOST_CHOICES, type Choice, type Question } from './import-preview';
import { valueChoice } from './marked-rows';
import { filledDown, groupBy, rowChoice, rowNumbers, textAt, type Entry, type RowSelection } from './row-selection';
import { columnName, type Column } from './table';

const WHOLE = /^(m?itt|fas|full|whole|everyone|both)\b|\b(all|overall|total)\b/;

const sameAmounts = (a: Entry, b: Entry): boolean => a.amounts.length > 0 && a.amounts.join() === b.amounts.join();

/** The column whose few values tell the rows of each trial apart, such as a visit or a population. */
function tellingColumn(selection: RowSelection, trials: Entry[][]): Column | undefined {
  const rows = trials.flat();
  const levels = (column: Column, entries: Entry[]): number =>
    new Set(entries.map((entry) => plainName(textAt(entry, column)))).size;
  const isText = (column: Column): boolean => rows.some((entry) => /\p{L}/u.test(textAt(entry, column)));
  const longest = Math.max(...trials.map(({ length }) => length));
  return selection.labels
    .filter((column) => trials.filter((trial) => levels(column, trial) > 1).length > trials.length / 2)
    .filter(
      (column) =>
        (trials.length > 1 ? levels(column, rows) <= Math.max(longest, rows.length / 2) : isText(column)) ||
        (isText(column) && levels(column, rows) < rows.length),
    )
    .sort((a, b) => Number(isText(b)) - Number(isText(a)) || levels(a, rows) - levels(b, rows))[0];
}

function choicesByColumn(selection: RowSelection, trials: Entry[][], column: Column): Choice[] {
  const rows = trials.flat();
  const rowsOf = (value: string, among: Entry[]): Entry[] =>
    among.filter((entry) => isAmong(textAt(entry, column), [value]));
  const rank = (value: string): number =>
    value === '' || isTotalLabel(value) || WHOLE.test(plainName(value)) ? 5 : controlLikeness(value);
  const texts = rows.map((entry) => textAt(entry, column));
  const values = [...distinct(texts), ...(texts.includes('') ? [''] : [])].sort(
    (a, b) => rank(b) - rank(a) || rowsOf(b, rows).length - rowsOf(a, rows).length,
  );
  const singles = selection.entries.filter((entry) => !rows.includes(entry));
  return values.slice(0, MOST_CHOICES).map((value) => {
    // A trial that has no such row must not be lost unseen.
    const lost = trials.filter((trial) => rowsOf(value, trial).length === 0).length;
    const label = `${value || 'Empty'}${lost > 0 ? ` (${lost} of the trials left out)` : ''}`;
    const isEverywhere = value !== '' && rowsOf(value, singles).length === singles.length;
    return isEverywhere
      ? valueChoice(selection, column, [value], label)
      : selection.only(label, rowsOf(value, rows), rows);
  });
}

/** A trial on several rows may be counted twice, or hold another arm, visit or outcome. */
export function askAboutRepeats(selection: RowSelection): Question | undefined {
  const { options, columns } = selection;
  if (options.allRows || options.where === null) return;
  const repeats = (): Entry[][] =>
    groupBy(selection.trialKeys())
      .map((trial) => trial.map((at) => selection.entries[at]))
      .filter((trial) => trial.length > 1 && !trial.every(selection.isConfirmed));
  if (columns.arm?.ofRow) {
    const again = repeats().flatMap((trial) =>
      trial.filter((entry, at) =>
        trial.slice(0, at).some((other) => sameAmounts(other, entry) && namesDiffer(selection, other, entry)),
      ),
    );
    selection.keep(
      (entry) => !again.includes(entry),
      'Same control arm',
      'the same control arm as in another comparison of its trial',
    );
  }
  const unnamed = selection.entries.filter((entry) => selection.nameOf(entry) === '');
  // A reference or an acronym tells trials apart; an id may only number the rows.
  const namers = selection.labels.filter(
    ({ header }) =>
      /^(trial|reference)$/.test(selection.table.reader.meaningOf(header)?.role ?? '') &&
      !/^(id|label|name)$/i.test(header),
  );
  const trials = repeats().filter((trial) => {
    const areApart = namers.some(
      (column) => distinct(trial.map((entry) => textAt(entry, column))).length === trial.length,
    );
    const isLoneGap =
      unnamed.length === 1 && trial.length === 2 && trial.includes(unnamed[0]) && selection.entries.length > 2;
    return !areApart && !isLoneGap;
  });
  if (trials.length === 0) return;

  const rows = trials.flat();
  const column = tellingColumn(selection, trials);
  const isCopy = trials.every((trial) => trial.every((entry) => sameAmounts(entry, trial[0])));
  const ends = ['first', 'last'].map((end) =>
    selection.only(
      `The ${end} row of each`,
      trials.map((trial) => trial[end === 'first' ? 0 : trial.length - 1]),
      rows,
    ),
  );
  const separate = rowChoice('Each row is a control arm of its own', rows, true);
  const names = filledDown(trials.map(([first]) => selection.nameOf(first)));
  const several =
    trials.length > 1
      ? `${list(names.map(quote), 'and', 3)} each have several rows`
      : `${quote(names[0])} has several rows`;
  const told = column ? `, which differ in ${columnName(column)}` : isCopy ? ' with the same counts' : '';
  const example = `${rowList(rowNumbers(trials[0])).toLowerCase()}: ${list(
    trials[0].map(({ shown }) => shown),
    'and',
    3,
  )}`;
  let choices = rows.length > selection.entries.length / 2 ? [...ends, separate] : [separate, ...ends];
  if (isCopy) choices = [ends[0], separate];
  else if (column) choices = [...choicesByColumn(selection, trials, column), separate];
  return {
    row: rows[0].row.row,
    message: `${several}${told} (${example}). They may be other arms, visits or outcomes, or the same patients again. Say which to read.`,
    choices,
  };
}

const namesDiffer = ({ columns }: RowSelection, a: Entry, b: Entry): boolean =>
  !!columns.arm?.naming.some((column) => textAt(a, column) !== textAt(b, column));
