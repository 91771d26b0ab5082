import { list } from '../../../core/phrases';
import { plainName } from '../../history/arm-names';
import { mostly, wholeNumbers, type Candidate } from '../../history/column-candidates';
import { choose, chooseColumn, shown } from '../../history/column-choices';
import { MOST_CHOICES, type Question } from '../../history/import-preview';
import { columnName, isExport } from '../../history/table';
import { holdsFractions } from './count-candidates';
import {
  couldCount,
  DESCRIBES_TRIAL,
  disagreements,
  fitsWithin,
  growsWith,
  HARM,
  isControl,
  OUTCOME,
  outcomeRole,
  pairs,
  rankOutcomes,
  withoutOutcome,
  type CountColumns,
} from './count-evidence';
import { countsOrPercentages } from './percent-doubt';

/** Whether the other column's counts add up to the patients with the outcome's, or give its rates. */
function isSameOutcome(other: Candidate, outcome: Candidate, { patients, rate, failures }: CountColumns): boolean {
  if (other.values.join() === outcome.values.join()) return outcome !== failures;
  if (!patients) return false;
  const agree = (counts: Candidate, rates: Candidate): boolean => {
    const differs = disagreements(counts, rates, patients);
    return differs.length > 0 && !differs.includes(true);
  };
  if (outcome === rate ? agree(other, outcome) : agree(outcome, other)) return true;
  const [own, sizes] = [outcome, patients].map(wholeNumbers);
  return wholeNumbers(other).every((count, at) => count !== null && count + (own[at] ?? NaN) === sizes[at]);
}

/** Whether the table leaves open that the other column is the outcome that is meant. */
function isRival(other: Candidate, outcome: Candidate, { patients }: CountColumns): boolean {
  const [name, own] = [other, outcome].map(({ header }) => plainName(header));
  const { meaning, parts } = outcome;
  const isRate = other.parts?.meaning.role === 'rate' && !DESCRIBES_TRIAL.test(name);
  if (other.meaning?.role === 'patients' || !(isRate || couldCount(other))) return false;
  const sameWords = other.parts?.measure === parts?.measure && other.parts?.meaning.role === parts?.meaning.role;
  const fits = isRate || !patients || holdsFractions(other) || fitsWithin(other, patients);
  if (isControl(other) !== isControl(outcome)) return isControl(other) && (fits || !!other.parts);
  if (sameWords && /^(respon|event|success)/.test(parts?.measure ?? '')) return !HARM.test(name) || HARM.test(own);
  if (!fits) return false;
  // "Responders" says which outcome is meant; "Events" and "Failures" do not.
  if (!meaning?.weak || parts?.measure === 'n')
    return /^(events?|failures|n)$/.test(parts?.measure ?? '') && OUTCOME.test(name);
  return OUTCOME.test(name) || (!isRate && (OUTCOME.test(own) || growsWith(other, patients)));
}

function secondOutcome(found: CountColumns): Question | undefined {
  const { patients, responders, failures, rate, spare, isGiven } = found;
  const outcome = responders ?? rate ?? failures;
  if (!outcome || isGiven(outcome) || !(patients ?? failures ?? holdsFractions(outcome))) return;
  const rivals = spare.filter((other) => isRival(other, outcome, found) && !isSameOutcome(other, outcome, found));
  if (rivals.length === 0) return;
  const ranked = rankOutcomes([outcome, ...rivals], patients).slice(0, MOST_CHOICES);
  const choices = ranked.map((column) => chooseColumn(column, outcomeRole(column), [outcome]));
  if (outcome === failures) choices.push(withoutOutcome(outcome));
  return {
    message: `More than one column could give the outcome of the control patients: ${list(ranked.map(columnName))}. Say which outcome is meant.`,
    choices,
  };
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
  const label = outcome.parts?.label ?? '';
  const twin = spare.find(
    (other) =>
      alike(other) &&
      !isControl(other) &&
      other.parts?.label !== label &&
      !DESCRIBES_TRIAL.test(other.parts?.label ?? ''),
  );
  const hasOwnSize = !isControl(outcome) && treated.some(({ meaning }) => meaning?.role === 'patients');
  const otherArm = hasOwnSize ? undefined : (treated[0] ?? (label || isControl(outcome) ? twin : undefined));
  const unexplained = spare.find(
    (other) => isControl(outcome) && !isControl(other) && couldCount(other) && fitsWithin(other, patients),
  );
  const size = plainName(patients.header);
  const saysAll =
    /\b(both|overall|all (arms|groups))\b/.test(size) || (isControl(outcome) && /\b(total|all)\b/.test(size));
  const beside = otherArm ?? unexplained;
  if (!(beside ?? saysAll) || holdsFractions(outcome)) return;
  const reason = beside ? `Beside ${columnName(outcome)} stands ${columnName(beside)}, so` : 'By its header,';
  const choices = [
    choose(patients, 'ignore', 'It counts both arms: leave it out'),
    choose(patients, 'patients', 'It counts the controls alone'),
  ];
  return {
    column: patients.index,
    message: `${reason} ${shown(patients)}, could count the patients of both arms. The rate needs the control patients alone.`,
    choices: otherArm || !outcome.parts || unexplained?.parts || saysAll ? choices : choices.toReversed(),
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

/** The first reason to doubt columns that would still give plausible counts. Its answer may settle the others. */
export function doubtAboutCounts(found: CountColumns): Question | undefined {
  if (isExport(found.table)) return;
  for (const doubt of [secondSize, secondOutcome, rateOfAnother, countOfBothArms, countsOrPercentages]) {
    const question = doubt(found);
    if (question) return question;
  }
}
