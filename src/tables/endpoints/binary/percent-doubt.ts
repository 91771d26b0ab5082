import { readings, settle, type Reading } from '../../cells/numbers';
import { mostly, wholeNumbers, type Candidate } from '../../history/column-candidates';
import { choose, shown } from '../../history/column-choices';
import { splitCountCell } from '../../history/count-cell';
import { mentionsPercent } from '../../history/header-names';
import type { Question } from '../../history/import-preview';
import { countsForRate } from '../../history/rates';
import { columnName, filledTexts } from '../../history/table';
import { quote } from '../../phrases';
import { disagreements, spread, type CountColumns } from './count-evidence';
import { namesOutcome } from './count-names';

/** A number that may be a count or a percentage, with the patients of its row. */
interface Figure extends Reading {
  patients: number;
  hasSign: boolean;
}

const SAYS_PERCENT = /\b(percent(ages?)?|per cent)\b|(?<![\d\s]|\bn ?\()\s*%(?! ?(ci|male|female|women|men))/i;

const logit = (part: number, whole: number): number => Math.log((part + 0.5) / (whole - part + 0.5));

/** Null unless every cell holds one number from 0 to 100. */
function figuresIn({ cells }: Candidate, sizes: (number | null)[]): Figure[] | null {
  const figures: Figure[] = [];
  for (const [at, text] of cells.entries()) {
    if (text === '') continue;
    const { bare, rate, count } = splitCountCell(text) ?? {};
    const reading = settle(readings(bare ?? rate ?? ''), 'point');
    if (!reading || count || reading.value < 0 || reading.value > 100) return null;
    if (sizes[at]) figures.push({ ...reading, patients: sizes[at], hasSign: !bare });
  }
  return figures;
}

function remarkOnPercent({ table, spare }: CountColumns): string | undefined {
  const unit = spare.find(({ values }) => values.some((text) => /^(%|percent)$/i.test(text)));
  if (unit) return `${columnName(unit).replace('c', 'C')} says so.`;
  if (table.columns.some(({ header }) => mentionsPercent(header))) return;
  const remarks = [...table.above, ...table.rows.filter((row) => filledTexts(row).length === 1)].flatMap(filledTexts);
  const remark = remarks.find((text) => SAYS_PERCENT.test(text));
  return remark && `The table says ${quote(remark)}.`;
}

/** What speaks for percentages, as a sentence. */
function signOfPercentages(figures: Figure[], found: CountColumns): string | undefined {
  const bare = figures.filter(({ hasSign }) => !hasSign);
  if (bare.length === 0 || bare.some((each) => countsForRate(each, 'percent', each.patients).length === 0)) return;
  const remark = remarkOnPercent(found);
  if (remark || figures.length < 3) return remark;
  if (bare.some(({ value, patients }) => value > patients || !Number.isInteger(value)))
    return 'Some cannot be counts of their patients.';
  const asCounts = spread(figures.map(({ value, patients, hasSign }) => logit(value, hasSign ? 100 : patients)));
  const asPercentages = spread(figures.map(({ value }) => logit(value, 100)));
  if (bare.length < figures.length) return asPercentages < asCounts ? 'Only some have a percent sign.' : undefined;
  if (mostly(bare, ({ value }) => value >= 10) && asCounts > 0.6 && asCounts > 3 * asPercentages)
    return 'They do not grow with the number of patients, as counts would.';
}

/** Percentages under a header of counts give counts that look plausible. */
export function countsOrPercentages(found: CountColumns): Question | undefined {
  const { patients, responders, failures, rate, isGiven } = found;
  if (!responders || isGiven(responders) || responders.values.length === 0) return;
  const figures = figuresIn(responders, patients ? wholeNumbers(patients) : []);
  if (!figures || (rate && patients && !mostly(disagreements(responders, rate, patients), Boolean))) return;
  const rest = failures ? wholeNumbers(failures) : [];
  const makeHundreds =
    rest.length > 2 &&
    wholeNumbers(responders).every((count, at) => Number(count) + Number(rest[at]) === 100) &&
    !figures.some((each) => each.patients === 100);
  const sign = makeHundreds
    ? 'With those without the outcome, each makes 100.'
    : failures
      ? undefined
      : signOfPercentages(figures, found);
  const isVague =
    !failures &&
    responders.meaning?.weak &&
    namesOutcome(responders.header) &&
    responders.values.every((text) => /^\d+$/.test(text));
  if (!sign && !isVague) return;
  const choices = [
    choose(responders, 'responders', 'Counts'),
    choose(responders, 'rate', 'Percentages', failures && [failures]),
  ];
  return {
    column: responders.index,
    message: `The numbers in ${shown(responders)}, could be counts of patients or percentages. ${sign ? `${sign} ` : ''}Say which.`,
    choices: sign || figures.some(({ value, patients }) => value > patients) ? choices.toReversed() : choices,
  };
}
