import { list } from '../../core/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { isMissing, oneLine } from '../cells/text';
import { quote } from '../phrases';
import {
  controlLikeness,
  distinct,
  evidentControls,
  isAmong,
  mentionsControl,
  namesControl,
  namesTreated,
  possibleControls,
} from './arm-names';
import { holdsText, type Candidate } from './column-candidates';
import { armNamedBy, armOf, type Side } from './header-names';
import { columnKey, type ImportOptions } from './import-options';
import { MOST_CHOICES, type Choice, type Question } from './import-preview';
import { columnLetters, columnName, filledTexts, type Table } from './table';

/** Columns that together give the results of one group of patients. */
export interface ArmColumns {
  /** What its headers share: "placebo", "2", or nothing. */
  label: string;
  columns: Candidate[];
  /** What every one of its headers says of it. */
  side: Side;
  /** Its first values, to show in a question. */
  sample: string;
  /** The options that choose it. */
  answer: ImportOptions;
  /** How much better than others it fared, where the outcome shows what is better; else 0. Only orders choices. */
  benefit: number;
  /** It is large enough to hold the other groups. */
  couldBeTotal: boolean;
}

export interface ArmChoice {
  /** The group that is read in most rows. */
  main: ArmColumns;
  /** Where the rows name their arms: the control's group, or null for a row without one. */
  ofRow?: (row: GridRow) => ArmColumns | null;
  /** The columns that hold those names. */
  naming: Candidate[];
  /** It is known as the control, and not only as one group of columns, such as a visit's, whose rows may be any arm. */
  isNamed: boolean;
  /** For the summary. */
  description: string;
}

const FIRST_IS_CONTROL =
  /\b(placebo|sham|control)\W+(vs|versus|against)\b|\b1\W{1,4}(is |the )*(placebo|sham|control)\b|\b(placebo|sham|control)\W+(is |in )*(group|arm) 1\b/i;

const isNumbered = ({ label }: ArmColumns): boolean => /^\d$/.test(label) && label !== '0';
const placeOf = ({ columns }: ArmColumns): string => columnLetters(columns);
const headersOf = ({ columns }: ArmColumns): string => list(columns.map(({ header }) => quote(header)));
const nameIn = (row: GridRow, { index }: Candidate): string => {
  const text = oneLine(cellAt(row, index).text);
  return isMissing(text) ? '' : text;
};

/** The column that names each group's arm, as "treat1" does for "event1" and "n1"; null unless all have one. */
function namingColumns(arms: ArmColumns[], texts: Candidate[]): Candidate[] | null {
  const byLabel = arms.map((arm) => {
    const twins = arms.filter(({ label }) => label === arm.label);
    const named = texts.filter(({ header }) => armNamedBy(header) === arm.label);
    return named.length === twins.length ? named[twins.indexOf(arm)] : undefined;
  });
  return byLabel.every((column) => column !== undefined) ? byLabel : null;
}

function choiceOf(arm: ArmColumns): Choice {
  return { label: `${placeOf(arm).replace('c', 'C')} (${headersOf(arm)}): ${arm.sample}`, answer: arm.answer };
}

function askForGroup(arms: ArmColumns[], doubt: string, first?: ArmColumns): Question {
  const likeness = (arm: ArmColumns): number => (arm === first ? Infinity : controlLikeness(arm.label));
  // Failing all else, forest plots put the control last.
  const ranked = arms.toReversed().sort((a, b) => likeness(b) - likeness(a) || a.benefit - b.benefit);
  return {
    message: `${doubt} Say which columns hold the control arm.`,
    choices: ranked.slice(0, MOST_CHOICES).map(choiceOf),
  };
}

function byNames(table: Table, arms: ArmColumns[], naming: Candidate[], options: ImportOptions): ArmChoice | Question {
  const rows = table.rows.filter((row) => filledTexts(row).length > 1);
  const trials = rows.map((row) => naming.map((column) => nameIn(row, column))).filter((names) => names.some(Boolean));
  const all = distinct(trials.flat());
  const evident = evidentControls(trials);
  // Where the layout has its own place for the control, a row without placebo may have an active control there.
  const usual = arms.findIndex(({ side }) => side === 'control');
  const someActive =
    evident &&
    usual >= 0 &&
    trials.some((names) => !isAmong(names[usual], evident)) &&
    trials.every((names) => names.every((name, at) => at === usual || !isAmong(name, evident)));
  const controls = options.controlArm?.length ? options.controlArm : someActive ? null : evident;
  if (!controls || !all.some((name) => isAmong(name, controls))) {
    const named = possibleControls(trials).slice(0, MOST_CHOICES);
    const choices = named.map((names): Choice => ({ label: list(names), answer: { controlArm: names } }));
    const last = arms[usual] ?? arms[1];
    const always = {
      label: `Whichever ${columnName(naming[arms.indexOf(last)])} names`,
      answer: {
        columns: {
          ...Object.fromEntries(naming.map(({ index }) => [columnKey(index), 'categorical' as const])),
          ...last.answer.columns,
        },
      },
    };
    const common = trials.every((names) => names.some((name) => isAmong(name, named[0])));
    const holds = `${list(naming.map(columnName)).replace('c', 'C')} name the arms ${list(all.map(quote))}`;
    return {
      message: `${holds}, and do not show which is each trial's control. Choose it; rows without it are left out.`,
      choices: usual >= 0 && !common ? [always, ...choices] : [...choices, always],
    };
  }
  const ofRow = (row: GridRow): ArmColumns | null =>
    arms[naming.findIndex((column) => isAmong(nameIn(row, column), controls))] ?? null;
  const uses = (arm: ArmColumns): number => rows.filter((row) => ofRow(row) === arm).length;
  const places = naming.filter((_, at) => uses(arms[at]) > 0).map(columnName);
  return {
    main: arms.toSorted((a, b) => uses(b) - uses(a))[0],
    ofRow,
    naming,
    isNamed: true,
    description: `${list(controls.map(quote))}, as named in ${list(places, 'or')}`,
  };
}

/** The group that the headers show to be the control, if they do. */
function byHeaders(arms: ArmColumns[]): ArmColumns | undefined {
  const others = (arm: ArmColumns): ArmColumns[] => arms.filter((other) => other !== arm);
  const named = arms.filter(({ label }) => mentionsControl(label));
  if (named.length > 0)
    return named.length === 1 && evidentControls([arms.map(({ label }) => label)]) ? named[0] : undefined;
  const marked = arms.filter(({ side }) => side === 'control');
  if (marked.length === 1) {
    // Beside A and B, or beside P, a C is only a letter; beside 1 and 3, a 2 is only a number.
    const isOpposite = ({ side, label, couldBeTotal }: ArmColumns): boolean =>
      isNumbered(marked[0])
        ? label === '1' || (label === '' && couldBeTotal && arms.length > 2)
        : side === 'treatment' || !/^\p{L}$/u.test(label);
    return others(marked[0]).every(isOpposite) ? marked[0] : undefined;
  }
  const plain = arms.find(({ label }) => label === '');
  const isRest = plain && others(plain).every((arm) => arm.side === 'treatment' && !isNumbered(arm));
  return isRest && !plain.couldBeTotal ? plain : undefined;
}

/** Text in the table that puts the control where the headers do not. */
function contradiction(table: Table, control: ArmColumns, columns: Candidate[]): string | undefined {
  const treated = columns.find(({ header, values }) => {
    const isOfControl = armOf(header) === 'control' || /^comp|2/i.test(header);
    const isOfTreated = armOf(header) === 'treatment' && (armNamedBy(header) !== null || namesTreated(header));
    return (
      (isNumbered(control) ? !isOfControl && table.reader.meaningOf(header) === null : isOfTreated) &&
      values.some((text) => text.length < 30 && namesControl(text))
    );
  });
  if (treated) return `${columnName(treated)} holds ${quote(treated.values.find(namesControl) ?? '')}`;
  if (!isNumbered(control)) return;
  const pointer = columns.find(
    ({ header, values }) =>
      mentionsControl(header) && values.includes('1') && values.every((text) => /^[12]$/.test(text)),
  );
  if (pointer) return `${columnName(pointer)} holds 1`;
  const texts = [...table.above, ...table.rows].flatMap(filledTexts);
  const remark = texts.find((text) => FIRST_IS_CONTROL.test(text));
  return remark && `the table says ${quote(remark)}`;
}

/** Which of the groups of columns is the control arm: by the user's word, by evidence in the table, or a question. */
export function chooseArmColumns(
  table: Table,
  arms: ArmColumns[],
  chosen: ArmColumns | undefined,
  spare: Candidate[],
  options: ImportOptions,
): ArmChoice | Question {
  const whole = (main: ArmColumns, why: string): ArmChoice => ({
    main,
    naming: [],
    isNamed: main.side === 'control' || mentionsControl(main.label) || isAmong(main.label, options.controlArm ?? []),
    description: `${placeOf(main)}, ${why}`,
  });
  const wanted = chosen ?? arms.find(({ label }) => isAmong(label, options.controlArm ?? []));
  if (wanted) return whole(wanted, 'as you chose');
  const control = byHeaders(arms);
  const naming =
    arms.length > 1
      ? namingColumns(
          arms,
          spare.filter((each) => each.values.length === 0 || holdsText(each)),
        )
      : null;
  if (naming?.some(({ values }) => values.length > 0) && (!control || isNumbered(control)))
    return byNames(table, arms, naming, options);
  if (!control) {
    const doubt =
      arms.length === 1
        ? `The only ${table.reader.words.numbers} are under ${headersOf(arms[0])}, which may be a treated arm.`
        : `The table has ${table.reader.words.numbers} for ${arms.length} groups, and does not show which is the control.`;
    // A line of names above the header may not stand over its columns, but keeps their order.
    const above = table.above.slice(-1).flatMap(filledTexts);
    return askForGroup(arms, doubt, above.length >= arms.length ? arms[above.findIndex(namesControl)] : undefined);
  }
  const against = arms.length > 1 && contradiction(table, control, spare);
  if (against) {
    const other = arms.find((arm) => arm !== control);
    return askForGroup(arms, `By their headers ${placeOf(control)} are the control arm, but ${against}.`, other);
  }
  if (isNumbered(control)) return whole(control, 'the second group, where this layout keeps the control');
  return whole(control, control.label === '' ? 'which are not headed as treated' : 'headed as the control');
}
