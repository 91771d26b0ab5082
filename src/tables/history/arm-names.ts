import { levelKey } from '../../engine/inputs/history';
import { MARK } from '../cells/text';

const INERT = 'placebos?|plac[ée]bo|plazebo|pbo|plac?|plc|pcb|sham|vehicle|dummy|плацебо|安慰剂组?|プラセボ群?';
const UNTREATED = `controls?|ctrl|ctl|comparator|kontroll(?:e|gruppe)|contrôle|témoin|对照组?|soc|bsc|tau|untreated|observation|\
(?:usual|standard(?: of)?|best supportive|routine) care|treatment as usual|no (?:treatment|intervention|contact)|wait(?:ing)? ?list`;
const word = (pattern: string): string => `(?<![^ ])(?:${pattern})(?![^ ])`;

const PLACEBO = new RegExp(word(INERT), 'u');
const CONTROL = new RegExp(word(`${INERT}|${UNTREATED}`), 'u');
const LEADS = new RegExp(`^(?:(?:matching|matched|oral|historical|(?:arm|group) \\w|\\w) )*${CONTROL.source}`, 'u');
/** "Placebo-controlled" and "drug vs placebo" describe a trial, and "non-placebo" is the other arm. */
const ABOUT_CONTROL = new RegExp(
  `${word('controlled|vs|versus|against|run in')}|${word('no|non|not')} ${CONTROL.source}`,
  'u',
);
const TREATED = new RegExp(word('active|experimental|exp|treated|treatment|trt|intervention|drug|verum|test'));
const LIKELY_CONTROL = /^(c|p|0|0 mg|con|cont|none|ref|reference|standard|usual|conventional|saline)$/;
const FOOTNOTE_MARKS = new RegExp(MARK, 'g');

/** The words of a name, in lower case and one space apart. */
export const plainName = (text: string): string =>
  (
    levelKey(text.replace(FOOTNOTE_MARKS, '').replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, ' ')).match(
      /[\p{L}\p{M}\p{N}]+/gu,
    ) ?? []
  ).join(' ');

export const mentionsControl = (name: string): boolean =>
  /\p{L}/u.test(name) && CONTROL.test(plainName(name)) && !ABOUT_CONTROL.test(plainName(name));

/** True of "Placebo" and "Placebo + MTX", but not of "Drug + placebo", which may be a double dummy. */
export const namesControl = (name: string): boolean => mentionsControl(name) && LEADS.test(plainName(name));

export const namesTreated = (name: string): boolean => TREATED.test(plainName(name)) && !mentionsControl(name);

/** What a name such as "Placebo + MTX" or "Placebo then drug" gives besides. */
const addedTo = (name: string): string =>
  plainName(/(?:\+|→|\b(?:plus|and|with|then|to)\b)(.*)/i.exec(name)?.[1] ?? '');

/** For the order of choices only: a likeness is no evidence. */
export function controlLikeness(name: string): number {
  if (namesControl(name)) return (PLACEBO.test(plainName(name)) ? 4 : 3) - (addedTo(name) ? 0.5 : 0);
  if (mentionsControl(name)) return 2;
  if (LIKELY_CONTROL.test(plainName(name))) return 1;
  return namesTreated(name) || /^[te]$|\d ?mg\b/.test(plainName(name)) ? -1 : 0;
}

/** The different texts, each as it is first spelled. */
export function distinct(texts: string[]): string[] {
  const spellings = new Map<string, string>();
  for (const text of texts) if (text !== '' && !spellings.has(levelKey(text))) spellings.set(levelKey(text), text);
  return [...spellings.values()];
}

export const isAmong = (text: string, texts: string[]): boolean =>
  texts.some((other) => levelKey(other) === levelKey(text));

/** Given the names of each trial's arms, those that are shown to be the controls; null when that is open. */
export function evidentControls(trials: string[][]): string[] | null {
  const controls = distinct(trials.flat()).filter(mentionsControl);
  const counts = trials.map((arms) => distinct(arms).filter((arm) => isAmong(arm, controls)).length);
  if (controls.length === 0 || !controls.every(namesControl) || counts.some((count) => count > 1)) return null;
  // "Placebo + MTX" is the control of "Drug + MTX"; beside "Drug" alone, either may be the treatment under test.
  const others = distinct(trials.flat())
    .filter((name) => !mentionsControl(name))
    .map(plainName);
  const isAddOn = (name: string): boolean => others.some((other) => other.includes(addedTo(name).split(' ')[0]));
  if (others.length > 0 && !controls.every(isAddOn)) return null;
  // A network may hold placebo and usual care as treatments of their own.
  const oneKind = controls.length === 1 || controls.every((name) => PLACEBO.test(plainName(name)));
  return oneKind || counts.every((count) => count === 1) ? controls : null;
}

/** The sets of arms that could be the controls, likeliest first: by name, then by being common to the trials. */
export function possibleControls(trials: string[][]): string[][] {
  const names = distinct(trials.flat());
  const spread = new Map<string, number>();
  for (const key of trials.flatMap((arms) => distinct(arms).map(levelKey))) spread.set(key, (spread.get(key) ?? 0) + 1);
  // Tables put the control last more often than first.
  const ranked = names
    .toReversed()
    .map((name) => ({ name, likeness: controlLikeness(name), trials: spread.get(levelKey(name)) ?? 0 }))
    .sort((a, b) => b.likeness - a.likeness || b.trials - a.trials)
    .map(({ name }) => name);
  const controls = ranked.filter(mentionsControl);
  const apart = trials.every((arms) => distinct(arms).filter((arm) => isAmong(arm, controls)).length <= 1);
  return [...(controls.length > 1 && apart ? [controls] : []), ...ranked.map((name) => [name])];
}
