import { headerWords, mentionsPercent } from '../../history/header-names';
import { TIME_UNITS, type TimeUnit } from './options';

const DAYS: Record<TimeUnit, number> = { year: 365.25, month: 365.25 / 12, week: 7, day: 1 };
const SPELLINGS: Record<TimeUnit, string> = {
  year: 'years?|yrs?|p(?:t|at)?-?y(?:ea)?r?s?|annum|annual\\w*|arr',
  month: 'months?|mos?|mths?',
  week: 'weeks?|wks?',
  day: 'days?',
};

export const TIME_WORDS = Object.values(SPELLINGS).join('|');
export const PERSON = '(?:person|patient|subject|participant|pt|pat)s?';

export const inUnit = (time: number, from: TimeUnit, to: TimeUnit): number => (time * DAYS[from]) / DAYS[to];

const wordsOf = (text: string): string =>
  headerWords(text.replaceAll('/', ' per ').replace(/(?<=\d)[,.' ](?=000)/g, ''))
    .join(' ')
    .replace(/(?<=\d)(?=\p{L})|(?<=per)(?=\d)/gu, ' ');

/** The unit that a header or a word names. In "Patient-years to 18 months" it is the year. */
export function timeUnitIn(text: string): TimeUnit | undefined {
  const words = wordsOf(text);
  const after = (before: string): TimeUnit[] =>
    TIME_UNITS.filter((unit) => new RegExp(`${before}(?:${SPELLINGS[unit]})\\b`).test(words));
  const [units] = [after(`\\b(?:${PERSON} ?|per (?:10* )?|10+ (?=p))`), after('(?<!\\d )\\b')].filter(
    ({ length }) => length > 0,
  );
  return units?.length === 1 ? units[0] : undefined;
}

/** The multiple of exposure that a header names, as in "per 100 patient-years" and "Person-years (1000s)". */
export function multipleIn(header: string): number | undefined {
  const words = wordsOf(header).replace(
    /\b(?:hundred|thousand|million)s?\b/g,
    (word) => ({ h: '100', t: '1000', m: '1000000' })[word[0]] ?? word,
  );
  const [, written] =
    /\b(10{2,6})\b(?! (?:k|\d))/.exec(words) ?? new RegExp(`\\bper (\\d+) (?:${PERSON}|py)`).exec(words) ?? [];
  return written === undefined ? undefined : Number(written);
}

/** The exposure to which the rates under this header refer; undefined unless it says so. */
export function ratePerIn(header: string): number | undefined {
  const words = wordsOf(header);
  const isPerOne = new RegExp(`\\bper (?:${PERSON} (?:per )?)?(?:${TIME_WORDS})\\b|\\b(?:annual\\w*|arr)\\b`).test(
    words,
  );
  return multipleIn(header) ?? (isPerOne && !/\bper \d/.test(words) ? (mentionsPercent(header) ? 100 : 1) : undefined);
}
