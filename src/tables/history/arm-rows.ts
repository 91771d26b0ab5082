import { list } from '../../core/phrases';
import { quote } from '../phrases';
import { ARM_HEADER, armLabels, FLAGS, headingOf, type Labels } from './arm-labels';
import {
  controlLikeness,
  distinct,
  evidentControls,
  isAmong,
  mentionsControl,
  namesTreated,
  plainName,
  possibleControls,
} from './arm-names';
import { MOST_CHOICES, type Choice, type Question } from './import-preview';
import { valueChoice } from './marked-rows';
import { sampleOf, type RowSelection } from './row-selection';
import { partsOf } from './summed-rows';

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
  const byPlace = (text: string, at: number): Choice => {
    const { label, answer } = selection.only(
      text,
      trials.map((trial) => entries[trial.at(at) ?? 0]),
    );
    return { label, answer: { ...answer, allRows: true } };
  };
  const places = [byPlace('The last row of each trial', -1), byPlace('The first row of each trial', 0)];
  return mentionsControl(sets[0]?.[0] ?? '') ? [...choices, ...places] : [...places, ...choices];
}

function ask(selection: RowSelection, labels: Labels, others: Labels[]): Question {
  const { place, column, arms, trials } = labels;
  // Of two parts of a name, or of a name and its heading, either may be the arm.
  const crossed = others.filter((other) => other.trials && trials && !other.column && !column);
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
  selection.armPlace = place;
  selection.arm = `the rows with ${called} in ${place}`;
  selection.entries.forEach((entry, at) => {
    const { row, heading } = entry;
    if (names) selection.names.set(row.row, names[at]);
    if (heading && [names?.[at], arms[at]].includes(headingOf(entry))) selection.leftOut.set(heading.row, 'Heading');
  });
  selection.keep((_, at) => isAmong(arms[at], controls), 'Another arm', `no ${called} in ${place}`);
}

/** The lower, the likelier that these are the arms: arms are few, and trials have numbers or years. */
function oddness({ arms, column }: Labels): number {
  if (arms.some(mentionsControl)) return -2;
  if (column) return -1;
  return distinct(arms).length * (arms.every((arm) => /\d$/.test(arm)) ? 10 : 1);
}

/** Keeps the control arms of a table that has a row for each arm, or asks which they are. */
export function keepControlRows(selection: RowSelection): Question | undefined {
  const { options, entries, columns } = selection;
  if (entries.length === 0 || columns.arm?.isNamed) return;
  const places = armLabels(selection).filter(({ place }) => place !== selection.armPlace);
  const wanted = options.controlArm ?? [];
  const chosen = places.find(({ arms }) => arms.some((arm) => isAmong(arm, wanted)));
  if (chosen) {
    selection.hasWantedArm = true;
    return void keepArms(selection, chosen, wanted);
  }

  if (options.allRows || options.where === null) return;

  const mixed = places.filter(({ arms, isOfArms, trials, column }) => {
    if (column && selection.filter.columns.includes(column)) return false;
    const controls = arms.filter(mentionsControl);
    if (controls.length === 0) return isOfArms && (distinct(arms).length > Number(!trials) || namesTreated(arms[0]));
    if (controls.length === arms.length) return !!trials && trials.length < arms.length;
    return isOfArms || !!trials || arms.some((arm) => arm !== '' && !mentionsControl(arm));
  });
  for (const labels of mixed) {
    const controls = labels.trials && evidentControls(labels.trials.map((trial) => trial.map((at) => labels.arms[at])));
    if (controls) return void keepArms(selection, labels, controls);
  }
  const single = places.find(
    ({ column, arms }) =>
      ARM_HEADER.test(plainName(column?.header ?? '')) && (distinct(arms).length === 1 || arms.every(mentionsControl)),
  );
  if (single)
    selection.arm ??= `every row read, with ${list(distinct(single.arms).map(quote), 'or')} in ${single.place}`;
  const [open, ...others] = mixed.toSorted((a, b) => oddness(a) - oddness(b));
  const isSettled = single?.arms.every(mentionsControl) && !open?.trials;
  return open && !isSettled && !entries.every(selection.isConfirmed) ? ask(selection, open, others) : undefined;
}
