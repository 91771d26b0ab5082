import { mentionsControl } from '../history/arm-names';
import { filledColumns, mostly, type Candidate, type HeaderParts } from '../history/column-candidates';
import {
  armOf,
  DECLARED_COVARIATE,
  FILLER,
  headerWords,
  textMeaningOf,
  type HeaderMeaning,
} from '../history/header-names';
import type { Table } from '../history/table';
import { splitFigure, type Figure } from './figure-cell';

/** The words of a header that name a result. A `weak` term may mean something else. */
export interface Term {
  role: string;
  pattern: RegExp;
  weak?: boolean;
}

/** How the headers of one endpoint's results are worded. */
export interface Vocabulary {
  /** The first that a header holds gives its role. */
  terms: Term[];
  /** metafor's letters, as m in "m1i". */
  letters: Record<string, string>;
  /** Headers that hold something else, whatever terms they have. */
  foreign: RegExp;
  /** Words that only say more of the outcome, as "change" does. */
  outcome: RegExp;
  /** Corrects a header's term by the column's cells; null where they cannot be results. */
  byCells(term: Term | undefined, header: string, figures: Figure[]): Term | null | undefined;
}

export const term = (role: string, words: string, weak = false): Term => ({
  role,
  pattern: new RegExp(`(?<![^ ])(?:${words})(?![^ ])`, 'g'),
  weak,
});

export const PATIENTS = term(
  'patients',
  'n|ni|n?patients?|n?pts|n?subjects|nsubj|participants|(?:sample ?)?size|n?total|randomi[sz]ed|analy[sz]ed|evaluable|enrolled|at risk',
);

const COMPARES_ARMS = /\b(diff(erence)?s?|s?w?md|ratio|hr|rr|irr|vs|versus|te|sete|p ?value)\b/;
const DESCRIBES_TRIAL =
  /\b(age|aged|bmi|height|duration|(fe)?males?|(wo)?men|sex|sites?|cent(er|re)s?|baseline|base|bl|pre|prior|previous|drop ?outs?|withdraw\w*|discontinu\w*|lost)\b/;
const SAYS_CHANGE = /\b(change|chg|cfb|from baseline)\b/;
const UNITS = /^(mmhg|mg|dl|mmol|mol|l|ml|kg|g|cm|mm|points?|units?|pp|and|or|at|to|by|spread)$/;
const RUN_TOGETHER =
  /^(n|m|mean|sd|sem?|total|events?|deaths|time|py|exposure|rate|median)(\d)$|^(n|mean|sd|events?|time)([cet])$/;

function wordsOf(header: string, { letters }: Vocabulary): string {
  // R's readr tells repeated headers apart by their position, as in "Mean...4".
  const plain = header
    .replace(/\.{3}\d+$/, '')
    .replace(/±|\+\/-/g, ' spread ')
    .replaceAll('/', ' per ');
  const words = headerWords(plain).flatMap((word) => {
    const [, letter, group] = /^([a-z]+)([12]?)i$/.exec(word) ?? [];
    if (Object.hasOwn(letters, letter)) return [letters[letter], group];
    return RUN_TOGETHER.exec(word)?.slice(1) ?? [word];
  });
  return words.filter(Boolean).join(' ');
}

/** A header's first term, and the words that no term explains: they say whose result it is, or of what. */
export function readHeader(header: string, vocabulary: Vocabulary): { term?: Term; label: string; isForeign: boolean } {
  const words = wordsOf(header.slice(0, 200), vocabulary);
  const rest = vocabulary.terms.reduce((text, { pattern }) => text.replace(pattern, ''), words);
  return {
    term: vocabulary.terms.find(({ pattern }) => words.search(pattern) >= 0),
    label: rest
      .split(' ')
      .filter((word) => word !== '' && !FILLER.has(word) && !UNITS.test(word))
      .join(' '),
    isForeign: DECLARED_COVARIATE.test(header) || COMPARES_ARMS.test(words) || vocabulary.foreign.test(words),
  };
}

export const describesTrial = (label: string): boolean => DESCRIBES_TRIAL.test(label) && !SAYS_CHANGE.test(label);

export const namesArm = (label: string): boolean => mentionsControl(label) || armOf(label) !== null;

/** Whether these words leave no doubt that a column holds the outcome, and name no arm. */
export const isPlainLabel = (label: string, { outcome }: Vocabulary): boolean =>
  label.replace(new RegExp(outcome, 'g'), '').trim() === '';

export function resultIn(header: string, vocabulary: Vocabulary): HeaderMeaning | null {
  const { term, label, isForeign } = readHeader(header, vocabulary);
  if (!term || isForeign || describesTrial(label)) return null;
  return { role: term.role, arm: armOf(label), weak: !!term.weak };
}

export function meaningOf(header: string, vocabulary: Vocabulary): HeaderMeaning | null {
  const unknown = readHeader(header, vocabulary)
    .label.split(' ')
    .filter((word) => !namesArm(word) && !/^[12]$/.test(word));
  return textMeaningOf(header) ?? (isPlainLabel(unknown.join(' '), vocabulary) ? resultIn(header, vocabulary) : null);
}

export const figuresOf = ({ values }: Pick<Candidate, 'values'>): Figure[] =>
  values.flatMap((text) => splitFigure(text) ?? []);

export const holdsFigures = ({ values }: Pick<Candidate, 'values'>): boolean =>
  mostly(values, (text) => splitFigure(text) !== null);

/** `follows` are the roles that belong to the column before them unless they say otherwise, as a bare "SD" does. */
export function measureCandidates(table: Table, vocabulary: Vocabulary, follows: string[]): Candidate[] {
  let labelBefore = '';
  return filledColumns(table).map((column): Candidate => {
    const meaning = textMeaningOf(column.header);
    const { term: named, label: own, isForeign } = readHeader(column.header, vocabulary);
    // A column may be sparse, as that of the SEs is where most trials give an SD.
    const mayHold = holdsFigures(column) || (own === '' && figuresOf(column).length > 0);
    const term = meaning || !mayHold ? null : vocabulary.byCells(named, column.header, figuresOf(column));
    const label = term && own === '' && follows.includes(term.role) ? labelBefore : own;
    // The SE after a difference between the arms is that difference's.
    const comparison = COMPARES_ARMS.exec(wordsOf(column.header, vocabulary))?.[0] ?? '';
    labelBefore = comparison || (term && term.role !== PATIENTS.role ? label : '');
    const parts: HeaderParts | null =
      term && !isForeign && !describesTrial(label)
        ? { meaning: { role: term.role, arm: armOf(label), weak: !!term.weak }, measure: term.role, label }
        : null;
    return { ...column, meaning, parts };
  });
}
