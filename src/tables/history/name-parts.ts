import { plainName } from './arm-names';
import { groupBy } from './row-selection';

/** A row's name as its trial and the rest: "Alder 2005 (placebo)" is "Alder 2005" and "placebo". */
export interface NameParts {
  stem: string;
  rest: string;
}

const trimmed = (words: string[]): string => words.join('').replace(/^[\s_,;:/|()[\]–—-]+|[\s_,;:/|([–—-]+$/gu, '');
const unbracketed = (text: string): string => (/[([]/.test(text) ? text : text.replace(/[)\]]+$/, ''));

/** Splits each name where it parts from the name that is most like it, at its start or at its end. */
export function splitNames(names: string[], sharedAt: 'start' | 'end'): NameParts[] {
  const turned = <Item>(items: Item[]): Item[] => (sharedAt === 'start' ? items : items.toReversed());
  const words = names.map((name) =>
    turned(name.match(/[^\p{L}\p{N}]*[\p{L}\p{N}]+[^\p{L}\p{N}\s]*/gu) ?? []).slice(0, 30),
  );
  const keys = words.map((each) => each.map(plainName));
  const shared = names.map(() => 0);
  for (let length = 1; keys.some((key) => key.length >= length); length++) {
    const starts = keys.map((key, at) => (key.length >= length ? key.slice(0, length).join('|') : `${at} `));
    for (const group of groupBy(starts)) if (group.length > 1) for (const at of group) shared[at] = length;
  }
  // "Drug 20 mg" and "Drug 40 mg" share more with each other than with their trial's placebo.
  const stemOf = (at: number): string => keys[at].slice(0, shared[at]).join('|');
  const isSpecific = (at: number): boolean =>
    /\d/.test(stemOf(at)) || !keys.every((key) => key[0] === keys[at][0]) || names.length < 4;
  const stems = new Set(names.flatMap((_, at) => (isSpecific(at) ? [stemOf(at)] : [])));
  return words.map((each, at) => {
    const shorter = keys[at].findIndex((_, last) => stems.has(keys[at].slice(0, last + 1).join('|')));
    const length = shorter < 0 ? shared[at] : shorter + 1;
    if (length === 0) return { stem: names[at], rest: '' };
    return { stem: trimmed(turned(each.slice(0, length))), rest: unbracketed(trimmed(turned(each.slice(length)))) };
  });
}
