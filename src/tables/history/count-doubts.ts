import { sum } from '../../engine/math/arrays';
import { list } from '../../engine/phrases';
import { readings, settle } from '../cells/numbers';
import { quote } from '../phrases';
import { mentionsControl, plainName } from './arm-names';
import { holdsCounts, holdsFractions, mostly, wholeNumbers, type Candidate } from './column-candidates';
import { splitCountCell } from './count-cell';
import { DECLARED_COVARIATE, mentionsPercent, namesOutcome } from './header-names';
import { columnKey, type ColumnRole } from './import-options';
import { MOST_CHOICES, type Choice, type Question } from './import-preview';
import { countsForRate, rateAgrees } from './rates';
import { columnName, filledTexts, isExport, type Table } from './table';

/** The columns that would be read, and those that could be meant instead. */
export interface CountColumns {
  table: Table;
  patients?: Candidate;
  responders?: Candidate;
  failures?: Candidate;
  rate?: Candidate;
  /** Those without a role. */
  spare: Candidate[];
  /** Those left out as a treated arm's. */
  treated: Candidate[];
  /** Whether the user gave it its role. */
  isGiven: (column: Candidate) => boolean;
}

// These words only spare a question or order its choices, so a word that is missing here costs no wrong reading.
const DESCRIBES_TRIAL =
  /\b(years?|age|weeks?|wks?|months?|days?|duration|dose|dosage|mg|phase|(fe)?males?|(wo)?men|sex|sites?|cent(er|re)s?|countries|visits?|score|quality|jadad|bmi|weight|baseline|prior|previous|follow|mean|median|sd|se|id|version|definition|order)\b/;
const OUTCOME =
  /cure|heal|remi[st]|respon|success|improv|recover|clear|resol|eradic|relaps|recurr|death|dead|died|mortal|surviv|\b(acr|asas|pasi) ?\d/;
const HARM = /death|dead|died|mortal|adverse|\bs?aes?\b|drop|withdr|discont|los[st]/;
const SAYS_PERCENT = /\b(percent(ages?)?|per cent)\b|(?<![\d\s]|\bn ?\()\s*%(?! ?(ci|male|female|women|men))/i;

const isControl = ({ meaning, parts, header }: Candidate): boolean =>
  meaning?.arm === 'control' || mentionsControl(header) || / c$/.test(parts?.label ?? '');
const firstValues = ({ values }: Candidate): string => values.slice(0, 4).join(', ') + (values.length > 4 ? ', …' : '');
export const withValues = (column: Candidate): string => `${columnName(column)}: ${firstValues(column)}`;
const shown = (column: Candidate): string => `${columnName(column)}, with ${firstValues(column)}`;

export function choose(column: Candidate, role: ColumnRole, label: string, instead: Candidate[] = []): Choice {
  const dropped = instead.filter((other) => other !== column).map(({ index }) => [columnKey(index), 'ignore']);
  return { label, answer: { columns: { ...Object.fromEntries(dropped), [columnKey(column.index)]: role } } };
}

export const chooseColumn = (column: Candidate, role: ColumnRole, instead?: Candidate[]): Choice =>
  choose(column, role, withValues(column).replace('c', 'C'), instead);

function pairs(a: Candidate, b: Candidate): [number, number][] {
  const others = wholeNumbers(b);
  return wholeNumbers(a).flatMap((value, at) => (value === null || others[at] === null ? [] : [[value, others[at]]]));
}

/** Whether the first could count some of the patients that the second counts. */
export const fitsWithin = (part: Candidate, whole: Candidate): boolean => pairs(part, whole).every(([a, b]) => a <= b);

/** Whole numbers under a header that does not explain them otherwise. Codes of 0 and 1 are taken for flags. */
export function couldCount(column: Candidate): boolean {
  const { header, values, parts } = column;
  const numbers = wholeNumbers(column).filter((value) => value !== null);
  if (!holdsCounts(column) || numbers.length < 0.8 * values.length || DECLARED_COVARIATE.test(header)) return false;
  const name = plainName(header);
  if (OUTCOME.test(name) || parts?.meaning.role === 'responders')
    return (
      !/baseline|prior|previous|definition/.test(name) && (numbers.some((value) => value > 1) || OUTCOME.test(name))
    );
  return !DESCRIBES_TRIAL.test(name) && !mentionsPercent(header) && numbers.some((value) => value > 1);
}

function spread(values: number[]): number {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
}

/** Counts of patients grow with the arm; a score or a percentage does not. */
function growsWith(column: Candidate, patients: Candidate | undefined): boolean {
  const both = patients ? pairs(column, patients) : [];
  const shares = both.map(([count, size]) => Math.log((count + 0.5) / (size + 1)));
  return both.length > 2 && spread(shares) < 0.7 * spread(both.map(([count]) => Math.log(count + 0.5)));
}

/** The likeliest outcome of a control arm first. */
export function rankOutcomes(columns: Candidate[], patients: Candidate | undefined): Candidate[] {
  const rank = (column: Candidate): number => {
    const name = plainName(column.header);
    const possible = couldCount(column) || column.parts?.meaning.role === 'rate';
    const fits = possible && (!patients || fitsWithin(column, patients)) && column.parts?.meaning.role !== 'patients';
    const named = OUTCOME.test(name) || !!column.parts;
    return 16 * +fits + 8 * +isControl(column) + 3 * +growsWith(column, patients) + 2 * +named - 2 * +HARM.test(name);
  };
  return columns.toSorted((a, b) => rank(b) - rank(a));
}

function secondOutcome({ patients, responders, failures, rate, spare, isGiven }: CountColumns): Question | undefined {
  const outcome = responders ?? rate;
  if (!outcome || isGiven(outcome) || !(patients ?? failures ?? holdsFractions(outcome))) return;
  const { meaning, parts } = outcome;
  const isRival = (other: Candidate): boolean => {
    const sameWords = other.parts?.measure === parts?.measure && other.parts?.meaning.role === parts?.meaning.role;
    const name = plainName(other.header);
    if (other.meaning?.role === 'patients' || other.values.join() === outcome.values.join()) return false;
    if (outcome === rate) {
      if (sameWords && isControl(other) && !isControl(outcome)) return true;
      if (sameWords && !meaning?.weak && /respon|event/.test(parts?.measure ?? '')) return true;
    }
    if (
      sameWords &&
      couldCount(other) &&
      !isControl(outcome) &&
      /^(respon|events?$|success)/.test(parts?.measure ?? '') &&
      !HARM.test(name)
    )
      return true;
    if (!couldCount(other) || (patients && !holdsFractions(other) && !fitsWithin(other, patients))) return false;
    if (isControl(other) !== isControl(outcome)) return isControl(other);
    // What adds up to the patients with it, or gives its rate, is the same outcome.
    const [own, sizes] = [outcome, patients].map((column) => (column ? wholeNumbers(column) : []));
    if (wholeNumbers(other).every((count, at) => count === null || count + (own[at] ?? NaN) === sizes[at]))
      return false;
    if (outcome === rate && patients && disagreements(other, rate, patients).every((differs) => !differs)) return false;
    if (sameWords && parts?.measure.length !== 1) return true;
    if (!meaning?.weak) return /^events?$/.test(parts?.measure ?? '') && OUTCOME.test(name);
    return OUTCOME.test(plainName(outcome.header)) || OUTCOME.test(name) || growsWith(other, patients);
  };
  const rivals = spare.filter(isRival);
  if (rivals.length === 0) return;
  const ranked = rankOutcomes([outcome, ...rivals], patients).slice(0, MOST_CHOICES);
  return {
    message: `More than one column could count the control patients with the outcome: ${list(ranked.map(columnName))}. Say which outcome is meant.`,
    choices: ranked.map((column) =>
      chooseColumn(column, column.parts?.meaning.role === 'rate' ? 'rate' : 'responders', [outcome]),
    ),
  };
}

/** For each row with all three, whether the rate is not that of the counts. */
function disagreements(responders: Candidate, rate: Candidate, patients: Candidate): boolean[] {
  const [counts, sizes] = [responders, patients].map(wholeNumbers);
  return rate.cells.flatMap((text, at) => {
    const { bare, rate: written = bare } = splitCountCell(text) ?? {};
    const [reading, count, size] = [
      settle(readings(written ?? ''), text.includes(',') ? 'comma' : 'point'),
      counts[at],
      sizes[at],
    ];
    if (!reading || count === null || !size) return [];
    return [!rateAgrees(reading, 'percent', count, size) && !rateAgrees(reading, 'proportion', count, size)];
  });
}

function rateOfAnother({ patients, responders, rate, isGiven }: CountColumns): Question | undefined {
  if (!patients || !responders || !rate || isGiven(responders) || isGiven(rate)) return;
  const differs = disagreements(responders, rate, patients);
  if (!mostly(differs, Boolean) || (differs.length < 2 && !responders.meaning?.weak)) return;
  const choices = [chooseColumn(responders, 'responders', [rate]), chooseColumn(rate, 'rate', [responders])];
  return {
    message: `The rates in ${shown(rate)}, are not ${columnName(responders)} out of ${columnName(patients)}. One is of another outcome or arm, or the patients are those of both arms. Say which to read.`,
    choices: responders.meaning?.weak && !rate.meaning?.weak ? choices.toReversed() : choices,
  };
}

/** One count is headed as the control's and the other is not, in a table with more than one arm. */
function countOfBothArms(found: CountColumns): Question | undefined {
  const { patients, responders, failures, rate, spare, treated, isGiven } = found;
  const outcome = responders ?? rate ?? failures;
  if (!patients || !outcome || isControl(patients) || isGiven(patients)) return outcomeOfBothArms(found);
  const alike = (other: Candidate): boolean =>
    other.parts?.meaning.role === outcome.parts?.meaning.role && other.parts?.measure === outcome.parts?.measure;
  const isOfOtherArm = (other: Candidate): boolean =>
    isControl(outcome)
      ? !isControl(other) && (alike(other) || (couldCount(other) && fitsWithin(other, patients)))
      : alike(other) && !!outcome.parts?.label && other.parts?.label !== outcome.parts.label;
  const hasOwnSize = !isControl(outcome) && treated.some(({ meaning }) => meaning?.role === 'patients');
  const otherArm = hasOwnSize ? undefined : (treated[0] ?? spare.find(isOfOtherArm));
  if (!otherArm || holdsFractions(outcome)) return;
  return {
    column: patients.index,
    message: `Beside ${columnName(outcome)} stands ${columnName(otherArm)}, so ${shown(patients)}, could count the patients of both arms. The rate needs the control patients alone.`,
    choices: [
      choose(patients, 'ignore', 'It counts both arms: leave it out'),
      choose(patients, 'patients', 'It counts the controls alone'),
    ],
  };
}

function outcomeOfBothArms({
  patients,
  responders,
  rate,
  spare,
  treated,
  isGiven,
}: CountColumns): Question | undefined {
  const outcome = responders ?? rate;
  if (!patients || !outcome || !isControl(patients) || isControl(outcome) || isGiven(outcome)) return;
  const size = [...treated, ...spare].find(
    ({ parts, meaning }) =>
      parts?.meaning.role === 'patients' &&
      (meaning || parts.measure === patients.parts?.measure) &&
      !DESCRIBES_TRIAL.test(parts.label),
  );
  const hasOwn = treated.some(({ meaning }) => meaning?.role === outcome.meaning?.role);
  if (!size || hasOwn) return;
  return {
    column: outcome.index,
    message: `Beside ${columnName(patients)} stands ${columnName(size)}, so ${shown(outcome)}, could be of both arms or of the other. Only the controls are needed.`,
    choices: [
      choose(outcome, outcome === rate ? 'rate' : 'responders', 'It is of the controls alone'),
      choose(outcome, 'ignore', 'It is not: leave it out'),
    ],
  };
}

/** A smaller number of patients stands beside the one that would be read. */
function secondSize({ patients, responders, rate, spare, isGiven }: CountColumns): Question | undefined {
  if (!patients || isGiven(patients) || isControl(patients) || !(responders ?? rate)) return;
  const rivals = spare.filter((other) => {
    if (!couldCount(other) || other.values.join() === patients.values.join()) return false;
    if (responders && !fitsWithin(responders, other)) return false;
    if (isControl(other)) return other.parts?.meaning.role !== 'responders';
    const isSize =
      other.meaning?.role === 'patients' || /^n$/i.test(other.header) || /\b(arm|group)\b/i.test(other.header);
    return isSize && pairs(other, patients).every(([size, whole]) => size < 0.8 * whole) && growsWith(other, patients);
  });
  if (rivals.length === 0) return;
  return {
    message: `The control patients could be in ${list([...rivals, patients].map(columnName), 'or')}; the larger may count both arms. Choose one.`,
    choices: [...rivals, patients].slice(0, MOST_CHOICES).map((column) => chooseColumn(column, 'patients', [patients])),
  };
}

function countsOrPercentages({
  table,
  patients,
  responders,
  failures,
  rate,
  isGiven,
}: CountColumns): Question | undefined {
  if (!responders || isGiven(responders) || failures || responders.values.length === 0) return;
  const numbers = responders.cells.map((text) => settle(readings(splitCountCell(text)?.bare ?? ''), 'point'));
  if (numbers.some((number, at) => (number ? number.value > 100 || number.value < 0 : responders.cells[at]))) return;
  if (rate && patients && !mostly(disagreements(responders, rate, patients), Boolean)) return;
  const sizes = patients ? wholeNumbers(patients) : [];
  const rows = numbers.flatMap((number, at) => (number && sizes[at] ? [{ ...number, size: sizes[at] }] : []));
  const asRates = rows.length > 0 && rows.every((row) => countsForRate(row, 'percent', row.size).length > 0);
  const notCounts = rows.some(({ value, size }) => value > size || !Number.isInteger(value));
  const logit = (part: number, whole: number): number => Math.log((part + 0.5) / (whole - part + 0.5));
  const scatter = spread(rows.map(({ value, size }) => logit(value, size)));
  const level =
    rows.length > 2 &&
    mostly(rows, ({ value }) => value >= 10) &&
    scatter > 0.6 &&
    scatter > 3 * spread(rows.map(({ value }) => logit(value, 100)));
  const remarks = [...table.above, ...table.rows.filter((row) => filledTexts(row).length === 1)].flatMap(filledTexts);
  const remark = table.columns.some(({ header }) => mentionsPercent(header))
    ? undefined
    : remarks.find((text) => SAYS_PERCENT.test(text));

  let hint = '';
  if (asRates && remark) hint = ` The table says ${quote(remark)}.`;
  else if (asRates && notCounts && rows.length > 2) hint = ' Some cannot be counts of their patients.';
  else if (asRates && level) hint = ' They do not grow with the number of patients, as counts would.';
  else if (
    !responders.meaning?.weak ||
    !namesOutcome(responders.header) ||
    !responders.values.every((text) => /^\d+$/.test(text))
  )
    return;
  const choices = [choose(responders, 'responders', 'Counts'), choose(responders, 'rate', 'Percentages')];
  return {
    column: responders.index,
    message: `The numbers in ${shown(responders)}, could be counts of patients or percentages.${hint} Say which.`,
    choices: hint || notCounts ? choices.toReversed() : choices,
  };
}

/** The first reason to doubt columns that would still give plausible counts. Its answer may settle the others. */
export function doubtAboutCounts(found: CountColumns): Question | undefined {
  if (isExport(found.table)) return;
  for (const doubt of [secondSize, secondOutcome, rateOfAnother, countOfBothArms, countsOrPercentages]) {
    const question = doubt(found);
    if (question) return question;
  }
}
