import { armOf, compactHeader, isCountRole, FILLER, headerWords, meaningOf, mentionsPercent } from './header-names';
import type { HeaderMeaning } from './header-names';

/** A header as what it measures and whom: "Adalimumab responders" is "responders" of "adalimumab". */
export interface HeaderParts {
  meaning: HeaderMeaning;
  measure: string;
  label: string;
}

/** Between runs of one length. A lone x or y may as well be a label, as in "Total.y". */
const PRECEDENCE: Record<string, number> = { 'non-responders': 0.7, responders: 0.6, patients: 0.3 };
const MOST_WORDS = 14;
const NAMES_ARM = new Set(
  'treat treatment trt t tx arm group grp label name drug intervention therapy regimen'.split(' '),
);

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
      if (stem && (measures(stem) || NAMES_ARM.has(stem))) return [stem, number];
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

/** For a column that may hold the names of an arm, such as "treat1" or "Group Label 2", that arm's label; else null. */
export function armNamedBy(header: string): string | null {
  const words = wordsOf(header);
  const at = words.findIndex((word) => NAMES_ARM.has(word));
  if (at < 0) return null;
  return words.filter((word, index) => index !== at && !/^(label|name)$/.test(word) && !FILLER.has(word)).join(' ');
}
