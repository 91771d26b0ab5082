import type { HeaderParts } from '../../history/column-candidates';
import { armOf, FILLER, headerWords, isArmWord, mentionsPercent, type HeaderMeaning } from '../../history/header-names';
import { compactHeader, isCountRole, meaningOf } from './count-names';

/** Between runs of one length. A lone x or y may as well be a label, as in "Total.y". */
const PRECEDENCE: Record<string, number> = { 'non-responders': 0.7, responders: 0.6, patients: 0.3 };
const MOST_WORDS = 14;

const measures = (text: string): HeaderMeaning | null => {
  const meaning = meaningOf(text);
  return meaning && isCountRole(meaning.role) ? meaning : null;
};

function wordsOf(header: string): string[] {
  // R's readr tells repeated headers apart by their position, as in "Events...4".
  const plain = header.replace(/\.{3}\d+$/, '');
  return (
    compactHeader(plain) ??
    headerWords(plain).flatMap((word) => {
      const [, stem, number] = /^(\p{L}+)(\d)i?$/u.exec(word) ?? [];
      if (stem && (measures(stem) || isArmWord(stem))) return [stem, number];
      return (word.length > 2 && compactHeader(word)) || [word];
    })
  );
}

/** Null when no run of the header's words names a count. The other words need not be known. */
export function headerParts(header: string): HeaderParts | null {
  const words = wordsOf(header);
  if (words.length > MOST_WORDS) return null;
  const sign = mentionsPercent(header) ? ' %' : '';
  const isMeasure = (word: string): boolean => armOf(word) === null && !/^\d+$/.test(word);
  const runs = words.flatMap((_, from) =>
    words.slice(from).flatMap((_, more) => {
      const run = words.slice(from, from + more + 1);
      const meaning = run.every(isMeasure) ? measures(run.join(' ') + sign) : null;
      if (!meaning) return [];
      const rest = words.filter((word, at) => (at < from || at > from + more) && word !== 'n' && !FILLER.has(word));
      const weight = (PRECEDENCE[meaning.role] ?? 0) / (meaning.weak && run.join('').length === 1 ? 3 : 1);
      return [{ meaning, measure: run.join(' '), label: rest.join(' '), rank: run.length + weight }];
    }),
  );
  const [best] = runs.sort((a, b) => b.rank - a.rank);
  if (best) return { meaning: best.meaning, measure: best.measure, label: best.label };
  return sign ? { meaning: { role: 'rate', arm: null, weak: true }, measure: '%', label: labelOf(header) } : null;
}

/** The words of a header that could name an arm. */
export const labelOf = (header: string): string =>
  wordsOf(header)
    .filter((word) => word !== 'n' && !FILLER.has(word))
    .join(' ');
