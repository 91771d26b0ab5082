import { oneLine } from '../cells/text';
import { distinct, isAmong, mentionsControl, namesControl, namesTreated, plainName } from './arm-names';
import { splitNames } from './name-parts';
import { filledDown, groupBy, type Entry, type RowSelection } from './row-selection';
import { partsOf, SUBGROUP } from './summed-rows';
import { columnName, filledTexts, type Column } from './table';

/** A place where the table may name each row's arm. */
export interface Labels {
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

export const ARM_HEADER =
  /^((study|trial|treatment|trt|randomi[sz]ed) ?)?(arms?|treat(ment)?s?|trt(\d\d)?[cnpa]?|tx|group|grp|gruppe|bras|intervention|drug|therapy|regimen|cohort|allocation)( ?(name|label|code|cd|type|id|group|arm))?$/;
const BESIDES_ARM = /\b(background|previous|prior|concomitant|baseline|rescue)\b/;
const ID_HEADER = /\b(id|no|nr|code|row)\b|^$/;
const YEAR = /\b(19|20)\d\d[a-z]?$/;
export const FLAGS = [
  ['yes', 'no'],
  ['y', 'n'],
  ['true', 'false'],
  ['1', '0'],
];

export const headingOf = ({ heading }: Entry): string => (heading ? oneLine(filledTexts(heading)[0]) : '');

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

/** A column that names each arm once, on the first row of its block. */
function overBlocks(selection: RowSelection, labels: Labels): Labels {
  const named = labels.arms.filter(Boolean);
  const isSparse =
    named.length > 1 && named.length <= labels.arms.length / 2 && distinct(named).length === named.length;
  const arms = filledDown(labels.arms);
  const trials = isSparse && labels.arms[0] !== '' ? paired(selection.trialKeys(), arms) : null;
  return trials ? { ...labels, column: undefined, arms, trials } : labels;
}

/** Every place in which the table may say what arm a row is. */
export const armLabels = (selection: RowSelection): Labels[] => [
  ...selection.labels.flatMap((column) => inColumn(selection, column)).map((labels) => overBlocks(selection, labels)),
  ...underSums(selection),
  ...inNames(selection),
  ...inHeadings(selection),
];
