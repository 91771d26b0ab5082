import { sum } from '../../../engine/math/arrays';
import { readings, settle } from '../../cells/numbers';
import { mentionsControl, plainName } from '../../history/arm-names';
import { holdsCounts, wholeNumbers, type Candidate } from '../../history/column-candidates';
import { choose, withValues } from '../../history/column-choices';
import { splitCountCell } from '../../history/count-cell';
import { DECLARED_COVARIATE, mentionsPercent } from '../../history/header-names';
import type { ColumnRole } from '../../history/import-options';
import type { Choice } from '../../history/import-preview';
import { rateAgrees } from '../../history/rates';
import type { Table } from '../../history/table';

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
export const DESCRIBES_TRIAL =
  /\b(years?|age|weeks?|wks?|months?|days?|duration|dose|dosage|mg|phase|(fe)?males?|(wo)?men|sex|sites?|cent(er|re)s?|countries|visits?|score|quality|jadad|bmi|weight|baseline|prior|previous|follow|mean|median|sd|se|id|version|definition|order)\b/;
export const OUTCOME =
  /cure|heal|remi[st]|respon|success|improv|recover|clear|resol|eradic|relaps|recurr|death|dead|died|mortal|surviv|\b(acr|asas|pasi) ?\d/;
export const HARM = /death|dead|died|mortal|adverse|\bs?aes?\b|drop|withdr|discont|los[st]/;

export const isControl = ({ meaning, parts, header }: Candidate): boolean =>
  meaning?.arm === 'control' || mentionsControl(header) || / c$/.test(parts?.label ?? '');
export const withoutOutcome = (column: Candidate): Choice =>
  choose(column, 'non-responders', `Those without the outcome are in ${withValues(column)}`);

export const outcomeRole = ({ parts }: Candidate): ColumnRole =>
  parts?.meaning.role === 'rate' ? 'rate' : 'responders';

export function pairs(a: Candidate, b: Candidate): [number, number][] {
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

export function spread(values: number[]): number {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
}

/** Counts of patients grow with the arm; a score or a percentage does not. */
export function growsWith(column: Candidate, patients: Candidate | undefined): boolean {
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
    const named = OUTCOME.test(name) ? 1.25 : Number(!!column.parts);
    return 16 * +fits + 8 * +isControl(column) + 3 * +growsWith(column, patients) + 2 * named - 2 * +HARM.test(name);
  };
  return columns.toSorted((a, b) => rank(b) - rank(a));
}

/** For each row with all three, whether the rate is not that of the counts. */
export function disagreements(responders: Candidate, rate: Candidate, patients: Candidate): boolean[] {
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
