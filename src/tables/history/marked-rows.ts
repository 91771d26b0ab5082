import { list } from '../../core/phrases';
import { cellAt } from '../cells/grid';
import { quote } from '../phrases';
import { distinct, isAmong, plainName } from './arm-names';
import { columnKey } from './import-options';
import { MOST_CHOICES, type Choice, type Question } from './import-preview';
import { filledDown, rowChoice, sampleOf, textAt, type Entry, type RowSelection } from './row-selection';
import { columnName, filledTexts, type Column } from './table';

const INCLUDES =
  /\b(incl|included?|flag|relevant|suitable|comparable|verwenden|inclusion|use|used|usable|keep|kept|eligible|eligibility|select(ed)?|valid|borrow|retain(ed)?|einschluss|inclus|in (\w+ )?(analysis|model|prior|meta|map|ma))\b/;
const EXCLUDES =
  /\b(excl|exclude[ds]?|exclusion|omit(ted)?|drop(ped)?|remove[d]?|ignore[d]?|skip|duplicate|retracted|outlier|ausschluss)\b/;
const YES = /^(y|yes|true|t|1|x|ja|oui|si|sí|ok|wahr|✓|✔|✔️|☑|in)$/i;
const NO = /^(n|no|false|f|0|nein|non|falsch|-|✗|✘|☐|out|)$/i;
const SAYS_EXCLUDED =
  /^\W*((to be )?exclu(de|ded)\b(?! (patients|subjects|those|\d))|(do not|don't) (use|include)|not (included|used|eligible)|ineligible|omit(ted)?\b|duplicate\b|retracted|(drop|dropped|rejected|removed?)$)/i;
const POPULATION = /^(m?itt|pp|fas|per.protocol|nri|locf|intent)/i;
const NAMES_OUTCOME =
  /^((primary|efficacy) )?(outcomes?|end ?points?|outclab|paramcd|param|parameter|measure|analysis|event|response)( (name|label|measure|type|no|number|id))?$/;

/** "Steroid use" is a covariate, and "Use in the prior?" is not. */
const isFlagHeader = (name: string, pattern: RegExp): boolean =>
  pattern.test(name) && !/\w used?$|^used? of|drop ?out/.test(name.replace(/^to (be )?/, ''));

function markedIn(selection: RowSelection, column: Column): Entry[] {
  const name = plainName(column.header);
  const texts = selection.valuesOf(column);
  const values = distinct(texts);
  const firstWord = (text: string): string => text.split(/[\s,;:(]/)[0];
  const isFlag =
    values.length > 0 &&
    values.filter((text) => YES.test(firstWord(text)) || NO.test(firstWord(text))).length >= values.length / 2;
  const [excludes, includes] = [EXCLUDES, INCLUDES].map((pattern) => isFlagHeader(name, pattern));
  return selection.entries.filter((_, at) => {
    const text = texts[at];
    if (SAYS_EXCLUDED.test(text)) return true;
    if (excludes) return isFlag ? YES.test(firstWord(text)) : /^exclu(de|ded|sion)$/.test(name) && /\p{L}/u.test(text);
    return isFlag && includes && !YES.test(firstWord(text));
  });
}

/** Rows that the table's author may have meant to leave out. */
export function askAboutMarks(selection: RowSelection): Question | undefined {
  const ask = (marked: Entry[], how: string, keep: Choice): Question => ({
    row: marked[0].row.row,
    message: `${selection.describe(marked)} may be meant to be left out: ${how}. Say whether to read ${marked.length > 1 ? 'them' : 'it'}.`,
    choices: [rowChoice(`Leave ${marked.length > 1 ? 'them' : 'it'} out`, marked, false), keep],
  });
  const open = (entries: Entry[]): Entry[] => entries.filter((entry) => !selection.isConfirmed(entry));
  for (const column of selection.labels.filter((each) => !selection.isExplained(each))) {
    const marked = open(markedIn(selection, column));
    if (marked.length === 0 || marked.length === selection.entries.length) continue;
    const values = distinct(marked.map((entry) => textAt(entry, column)));
    const how = `${columnName(column)} is ${values.length > 0 ? list(values.map(quote), 'or') : 'empty'}`;
    return ask(marked, how, rowChoice('Read every row', marked, true));
  }
  const { nameColumn, entries } = selection;
  const struck = open(entries.filter(({ row }) => cellAt(row, nameColumn?.index ?? 0).struck));
  if (struck.length > 0)
    return ask(struck, 'struck through in the workbook', rowChoice('Read every row', struck, true));
  const headed = open(entries.filter(({ heading }) => heading && SAYS_EXCLUDED.test(filledTexts(heading)[0])));
  if (headed.length > 0) return ask(headed, 'the heading above says so', rowChoice('Read every row', headed, true));
  const noted = open(entries.filter((entry) => /^(# ?\p{L}|\/\/)|[([]exclu(de|ded)\b/iu.test(selection.nameOf(entry))));
  if (noted.length > 0) return ask(noted, 'the name is marked so', rowChoice('Read every row', noted, true));
}

/** The choice of the rows that hold one of these values. */
export function valueChoice(selection: RowSelection, column: Column, values: string[], label = list(values)): Choice {
  const kept = selection.entries.filter((entry) => isAmong(textAt(entry, column), values));
  const where = values.map((value) => ({ column: columnKey(column.index), value }));
  return { label: `${label}: ${sampleOf(kept)}`, answer: { where } };
}

/** Rows of different outcomes, even of different trials, must not be pooled. */
export function askForOutcome(selection: RowSelection): Question | undefined {
  const { entries } = selection;
  if (entries.every(selection.isConfirmed)) return;
  const columns = selection.labels.filter((column) => {
    const name = plainName(column.header);
    const values = NAMES_OUTCOME.test(name) ? distinct(selection.valuesOf(column)) : [];
    const isNamed =
      values.some((text) => /\p{L}/u.test(text) && !POPULATION.test(text)) || /^outcome (no|number|id)$/.test(name);
    return (
      isNamed &&
      values.length > 1 &&
      !selection.isExplained(column) &&
      selection.columns.roles.get(column.index) !== 'ignore'
    );
  });
  const column = columns.at(-1);
  if (!column) return;
  const values = filledDown(selection.valuesOf(column));
  const rowsOf = (value: string): Entry[] => entries.filter((_, at) => isAmong(values[at], [value]));
  const outcomes = distinct(values).sort((a, b) => rowsOf(b).length - rowsOf(a).length);
  const hasGaps = selection.valuesOf(column).includes('');
  return {
    column: column.index,
    message: `The rows are of different outcomes: ${columnName(column)} holds ${list(outcomes.map(quote))}. A history holds one. Choose it.`,
    choices: [
      ...outcomes
        .slice(0, MOST_CHOICES)
        .map((value) => (hasGaps ? selection.only(value, rowsOf(value)) : valueChoice(selection, column, [value]))),
      {
        label: 'They are one outcome: read every row',
        answer: { columns: { [columnKey(column.index)]: 'categorical' } },
      },
    ],
  };
}
