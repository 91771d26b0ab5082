import { list } from '../../engine/phrases';
import { oneLine } from '../cells/text';
import { quote } from '../phrases';
import {
  controlLikeness,
  distinct,
  evidentControls,
  isAmong,
  mentionsControl,
  namesControl,
  namesTreated,
  plainName,
  possibleControls,
} from './arm-names';
import { MOST_CHOICES, type Choice, type Question } from './import-preview';
import { valueChoice } from './marked-rows';
import { splitNames } from './name-parts';
import { filledDown, groupBy, sampleOf, type Entry, type RowSelection } from './row-selection';
import { partsOf, SUBGROUP } from './summed-rows';
import { columnName, filledTexts, type Column } from './table';

/** A place where the table may name each row's arm. */
interface Labels {
  place: string;
  column?: Column;
  /** One for each entry. */
  arms: string[];
  /** The positions of each trial's entries; null when nothing shows rows to be of one trial. */
  trials: number[][] | null;
  /** The trials' names, where the names' own cells hold something else. */
  names?: string[];
  /** It is known to name arms, even if none is called a control. */
  isOfArms: boolean;
}

const ARM_HEADER =
  /^((study|trial|treatment|trt|randomi[sz]ed) ?)?(arms?|treat(ment)?s?|trt(\d\d)?[cnpa]?|tx|group|grp|gruppe|bras|intervention|drug|therapy|regimen|cohort|allocation)( ?(name|label|code|cd|type|id|group|arm))?$/;
const BESIDES_ARM = /\b(background|previous|prior|concomitant|baseline|rescue)\b/;
const ID_HEADER = /\b(id|no|nr|code|row)\b|^$/;
const YEAR = /\b(19|20)\d\d[a-z]?$/;
const FLAGS = [
  ['yes', 'no'],
  ['y', 'n'],
  ['true', 'false'],
  ['1', '0'],
];

const headingOf = ({ heading }: Entry): string => (heading ? oneLine(filledTexts(heading)[0]) : '');

/** The groups of these keys, if most hold different arms. */
function paired(keys: string[], arms: string[]): number[][] | null {
  const trials = groupBy(keys);
  const mixed = trials.filter((trial) => new Set(trial.map((at) => plainName(arms[at]))).size > 1);
  return mixed.length > 0 && mixed.length >= trials.length / 2 ? trials : null;
}

/** By their names, or by ids such as T1-1 and T1-2, or T1a and T1b. */
function trialsOf(selection: RowSelection, arms: string[]): number[][] | null {
  const names = selection.entries.map(selection.nameOf);
  const stems = [
    splitNames(names, 'start').map(({ stem }) => stem),
    names.map((name) => name.replace(/(?<=\d)[a-z]$/i, '')),
    selection.entries.map(headingOf),
  ];
  const repeatsNoArm = (trial: number[]): boolean => distinct(trial.map((at) => arms[at])).length === trial.length;
  const byStem = stems
    .map((keys) => paired(keys, arms))
    .find((trials) => trials && trials.length > 1 && trials.every(repeatsNoArm));
  return paired(selection.trialKeys(), arms) ?? byStem ?? null;
}

function inColumn(selection: RowSelection, column: Column): Labels[] {
  const header = plainName(column.header);
  const arms = selection.valuesOf(column);
  const levels = distinct(arms);
  const isArmHeader = ARM_HEADER.test(header);
  const isFlag =
    (mentionsControl(header) || namesTreated(header)) &&
    FLAGS.some((flag) => levels.every((level) => isAmong(level, flag)));
  if (!isArmHeader && !isFlag && !levels.some(mentionsControl)) return [];
  const trials = trialsOf(selection, arms);
  const { nameColumn, columns, entries } = selection;
  const hasIds =
    !nameColumn ||
    (ID_HEADER.test(plainName(nameColumn.header)) &&
      !entries.some((entry) => /\p{L}{4}/u.test(selection.nameOf(entry))));
  // With a row for each trial, "control" tells which kind it had, and a note tells anything.
  const isRemark = ['notes', 'reference'].includes(columns.roles.get(column.index) ?? '');
  const describesControl = (mentionsControl(header) || /^comp/.test(header)) && !isFlag;
  const isAside =
    !isArmHeader &&
    !isFlag &&
    (BESIDES_ARM.test(header) || !levels.some((level) => namesControl(level) || /placebo|sham/i.test(level)));
  if (!trials && (isRemark || isAside || describesControl || selection.isExplained(column))) return [];
  const controls = arms.filter(mentionsControl).length;
  const isStacked = isArmHeader && hasIds && controls > 0 && controls <= arms.length / 2;
  const isOfArms =
    (isArmHeader && (!!trials || hasIds || /\barm/.test(header) || levels.some(namesTreated))) ||
    (isFlag && (!!trials || hasIds || /^(is )?(control|placebo)( arm| group)?$/.test(header)));
  return [
    {
      place: columnName(column),
      column,
      arms,
      isOfArms,
      trials: trials ?? (isStacked ? arms.map((_, at) => [at]) : null),
    },
  ];
}

/** Whether what is left of the names looks like arms. "ACT 1" and "ACT 2", or "ORAL Scan" and "ORAL Start", are trials. */
function splitsArms(stems: string[], rests: string[], sharedAt: 'start' | 'end'): boolean {
  const filled = rests.filter(Boolean);
  if (
    filled.some((rest) => /(19|20)\d\d/.test(rest)) ||
    distinct(stems).some((stem) => /^(et al|and\b|(trial|study)$)/i.test(stem))
  )
    return false;
  if (sharedAt === 'end' && !stems.every((stem) => /\p{L}/u.test(stem))) return false;
  const areWords = filled.every((rest) => /\p{L}/u.test(rest) && !/^([ivx]+|[ab])$/i.test(rest));
  const recurs = distinct(filled).length < filled.length;
  const isDated = stems.every((stem) => /\p{L}{3}.*\d{4}/u.test(stem));
  return areWords
    ? recurs || (isDated && filled.length === rests.length)
    : recurs && stems.every((stem) => /\d/.test(stem)) && distinct(stems).length > 2;
}

function inNames(selection: RowSelection): Labels[] {
  const { entries, nameColumn } = selection;
  if (!nameColumn) return [];
  const names = entries.map(selection.nameOf);
  const place = `the names in ${columnName(nameColumn)}`;
  const split = (['start', 'end'] as const).flatMap((sharedAt): Labels[] => {
    const parts = splitNames(names, sharedAt);
    const [stems, arms] = [parts.map(({ stem }) => stem), parts.map(({ rest }) => rest)];
    const trials = paired(stems.map(plainName), arms);
    if (!trials || stems.some(mentionsControl)) return [];
    const isOfArms = splitsArms(stems, arms, sharedAt);
    return isOfArms || arms.some(mentionsControl) ? [{ place, arms, trials, names: stems, isOfArms }] : [];
  });
  split.sort((a, b) => distinct(a.arms).length - distinct(b.arms).length);
  const headings = entries.map(headingOf);
  const underHeadings =
    distinct(names).length < names.length || distinct(headings).length === 1 ? paired(headings, names) : null;
  const whole: Labels = { place, arms: names, isOfArms: false, trials: null };
  return [
    ...split,
    underHeadings && !headings.includes('')
      ? {
          ...whole,
          trials: underHeadings,
          names: headings,
          isOfArms: distinct(headings).length > 1 && !names.some((name) => YEAR.test(name)),
        }
      : whole,
  ];
}

/** A row for each whole trial, and under it the rows of its arms. */
function underSums(selection: RowSelection): Labels[] {
  const { entries, nameOf, nameColumn } = selection;
  const trials = entries
    .map((_, at) => [at, ...partsOf(entries, at, 1).map((part) => entries.indexOf(part))])
    .filter(({ length }) => length > 1);
  if (!nameColumn || trials.flat().length !== entries.length) return [];
  const names = trials.flatMap((trial) => trial.map(() => nameOf(entries[trial[0]])));
  const arms = entries.map((entry, at) => (nameOf(entry) === names[at] ? '' : nameOf(entry)));
  if (names.some(mentionsControl) || arms.some((arm) => SUBGROUP.test(plainName(arm)))) return [];
  const isOfArms = distinct(arms).length < arms.filter(Boolean).length && !arms.some((arm) => YEAR.test(arm));
  return [{ place: `the names in ${columnName(nameColumn)}`, arms, trials, names, isOfArms }];
}

function inHeadings(selection: RowSelection): Labels[] {
  const arms = selection.entries.map(headingOf);
  const trials = paired(selection.trialKeys(), arms);
  return [{ place: 'the headings between the rows', arms, trials, isOfArms: !!trials }];
}

function choicesIn(selection: RowSelection, { column, arms, trials }: Labels): Choice[] {
  const { entries } = selection;
  const grouped = (trials ?? arms.map((_, at) => [at])).map((trial) => trial.map((at) => arms[at]));
  // Under "control", the controls are the rows that say yes.
  const flagged = FLAGS.map((flag) => flag[mentionsControl(column?.header ?? '') ? 0 : 1]);
  const possible = possibleControls(grouped).slice(0, MOST_CHOICES);
  const sets = possible.sort((a, b) => Number(isAmong(b[0], flagged)) - Number(isAmong(a[0], flagged)));
  const choices = sets.map((values): Choice => {
    if (column) return valueChoice(selection, column, values);
    const kept = entries.filter((_, at) => isAmong(arms[at], values));
    return { label: `${list(values)}: ${sampleOf(kept)}`, answer: { controlArm: values } };
  });
  if (!trials) {
    // "Placebo" may head the trials that it sums.
    const summed = entries.flatMap((_, at) => (mentionsControl(arms[at]) ? partsOf(entries, at, 1) : []));
    return summed.length > 0 ? [selection.only('The rows that add up to the control', summed), ...choices] : choices;
  }
  const isCommon = grouped.every((names) => names.some((name) => isAmong(name, sets[0] ?? [])));
  if (isCommon || trials.some(({ length }) => length < 2)) return choices;
  // Where no arm is common to the trials, their order is the only handle.
  const byPlace = (label: string, at: number): Choice =>
    selection.only(
      label,
      trials.map((trial) => entries[trial.at(at) ?? 0]),
    );
  const places = [byPlace('The last row of each trial', -1), byPlace('The first row of each trial', 0)];
  return mentionsControl(sets[0]?.[0] ?? '') ? [...choices, ...places] : [...places, ...choices];
}

function ask(selection: RowSelection, labels: Labels, others: Labels[]): Question {
  const { place, column, arms, trials } = labels;
  // Names under headings may be arms under trials, or trials under arms.
  const crossed = others.filter((other) => other.trials && trials && !other.column && !column && other.place !== place);
  const choices = [labels, ...crossed.slice(0, 1)].flatMap((each) => choicesIn(selection, each));
  const all: Choice = { label: 'All rows are control arms', answer: { allRows: true } };
  const areControls = !trials && arms.every((arm) => arm === '' || controlLikeness(arm) > 0);
  const doubt = trials
    ? 'Trials have several rows, and their arms are'
    : 'The rows may be of treated arms as well as controls:';
  return {
    column: column?.index,
    message: `${doubt} ${list(distinct(arms).map(quote))} in ${place}. Say which rows are the control arms.`,
    choices: areControls ? [all, ...choices] : [...choices, all],
  };
}

function keepArms(selection: RowSelection, { place, arms, names }: Labels, controls: string[]): void {
  const called = list(controls.map(quote), 'or');
  selection.arm = `the rows with ${called} in ${place}`;
  selection.entries.forEach(({ row, heading }, at) => {
    if (names) selection.names.set(row.row, names[at]);
    if (heading && [names?.[at], arms[at]].includes(oneLine(filledTexts(heading)[0])))
      selection.leftOut.set(heading.row, 'Heading');
  });
  selection.keep((_, at) => isAmong(arms[at], controls), 'Another arm', `no ${called} in ${place}`);
}

/** Keeps the control arms of a table that has a row for each arm, or asks which they are. */
export function keepControlRows(selection: RowSelection): Question | undefined {
  const { options, entries, columns } = selection;
  if (options.allRows || options.where === null || entries.length === 0) return;
  // Columns that are headed as the control's have settled the arm.
  if (columns.arm && (columns.arm.main.label !== '' || columns.arm.ofRow) && !options.controlArm?.length) return;
  const inColumns = selection.labels
    .flatMap((column) => inColumn(selection, column))
    .map((labels) => {
      const isBlockwise =
        labels.column &&
        labels.arms[0] !== '' &&
        labels.arms.filter((arm) => arm === '').length >= labels.arms.length / 2;
      return isBlockwise &&
        paired(selection.trialKeys(), filledDown(labels.arms)) &&
        distinct(labels.arms).length > 1 &&
        distinct(labels.arms).length === labels.arms.filter(Boolean).length
        ? { ...labels, column: undefined, arms: filledDown(labels.arms) }
        : labels;
    });
  const places = [...inColumns, ...underSums(selection), ...inNames(selection), ...inHeadings(selection)];
  const wanted = options.controlArm ?? [];
  const chosen = places.find(({ arms }) => arms.some((arm) => isAmong(arm, wanted)));
  if (chosen) return void keepArms(selection, chosen, wanted);
  if (columns.arm?.ofRow) return;

  const mixed = places.filter(({ arms, isOfArms, trials }) => {
    const controls = arms.filter(mentionsControl);
    if (controls.length === 0) return isOfArms && (distinct(arms).length > Number(!trials) || namesTreated(arms[0]));
    if (controls.length === arms.length) return !!trials && trials.length < arms.length;
    return isOfArms || !!trials || arms.some((arm) => arm !== '' && !mentionsControl(arm));
  });
  for (const labels of mixed) {
    const controls = labels.trials && evidentControls(labels.trials.map((trial) => trial.map((at) => labels.arms[at])));
    if (controls) return void keepArms(selection, labels, controls);
  }
  const single = inColumns.find(
    ({ column, arms }) =>
      ARM_HEADER.test(plainName(column?.header ?? '')) && (distinct(arms).length === 1 || arms.every(mentionsControl)),
  );
  if (single) selection.arm = `every row read, with ${list(distinct(single.arms).map(quote), 'or')} in ${single.place}`;
  const isSettled = single?.arms.every(mentionsControl) && !single.trials;
  // Arms are few, and trials have numbers or years.
  const oddness = ({ arms, column }: Labels): number =>
    arms.some(mentionsControl)
      ? -2
      : column
        ? -1
        : distinct(arms).length * (arms.every((arm) => /\d$/.test(arm)) ? 10 : 1);
  const [open, ...others] = mixed.toSorted((a, b) => oddness(a) - oddness(b));
  return open && !isSettled && !entries.every(selection.isConfirmed) ? ask(selection, open, others) : undefined;
}
