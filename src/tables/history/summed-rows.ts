import { sum } from '../../engine/math/arrays';
import { cellAt } from '../cells/grid';
import { oneLine } from '../cells/text';
import { rowList } from '../phrases';
import { plainName } from './arm-names';
import type { Choice, Question } from './import-preview';
import { rowChoice, rowNumbers, type Entry, type RowSelection } from './row-selection';

const POOLS =
  /\b(pooled|combined|integrated|meta analysis|summary|overall|(sub)?total|(fixed|random|common) effects?)\b/;
const BULLET = /^(?:[ \u00a0]{2,}|[\t\u2002\u2003]|\s*[-–—•·>] )/;
export const SUBGROUP =
  /\b((wo)?men|(fe)?males?|aged?|years|adults|children|elderly|na[iï]ve|prior|subgroup|of which|mild|moderate|severe)\b|^\d+$/;
const FEW_TRIALS = 20;

/** The runs of rows that start beside this one and each add up to it, as men and women do, and then young and old. */
export function partsOf(entries: Entry[], at: number, step: 1 | -1): Entry[] {
  const whole = entries[at].amounts;
  const parts: Entry[] = [];
  let run: Entry[] = [];
  let left = whole;
  for (let next = at + step; whole.length > 0 && entries[next]?.amounts.length > 0 && left[0] > 0; next += step) {
    run.push(entries[next]);
    left = left.map((amount, field) => amount - entries[next].amounts[field]);
    const slack = (field: number): number => sum([entries[at], ...run].map((entry) => entry.slack[field] ?? 0));
    if (run.length < 2 || left.some((amount, field) => Math.abs(amount) > slack(field))) continue;
    parts.push(...run);
    [run, left] = [[], whole];
  }
  return step > 0 ? parts : parts.toReversed();
}

const looksLikeTrial = (name: string): boolean => /\p{L}.*\b(19|20)\d\d|^\p{Lu}[\p{Lu}\d-]{3,}/u.test(name);
/** "Trial 7" and "Trial 12" have one shape, and so have "Alder 2005" and "Birch 2008". */
const shapeOf = (name: string): string =>
  plainName(name)
    .replace(/\p{L}[\p{L} ]*/gu, 'a')
    .replace(/\d+/g, '0');

interface Sum {
  whole: Entry;
  parts: Entry[];
  /** The whole is a trial and the parts its subgroups, rather than the parts being trials. */
  isTrial: boolean;
}

function sumsIn({ entries, nameOf, nameColumn, isConfirmed }: RowSelection): Sum[] {
  return entries.flatMap((whole, at) => {
    const parts = [partsOf(entries, at, 1), partsOf(entries, at, -1)].find(({ length }) => length > 0) ?? [];
    const [name, names] = [nameOf(whole), parts.map(nameOf)];
    const isPool = POOLS.test(plainName(name));
    // Two trials add up to a third by chance, the more often the more there are.
    const arePeers = !isPool && names.every((part) => shapeOf(part) === shapeOf(name));
    const byChance =
      arePeers && (entries.length > FEW_TRIALS || (parts.length === 2 && (!nameColumn || /\d/.test(name))));
    const isRepeat = name !== '' && names.every((part) => part === name);
    if (parts.length === 0 || byChance || isRepeat || isConfirmed(whole) || parts.every(isConfirmed)) return [];
    const areNamedAfter = name !== '' && names.every((part) => part === '' || part.startsWith(name));
    const couldBeTrial = name !== '' && !isPool && !names.every(looksLikeTrial);
    const isTrial = areNamedAfter || (couldBeTrial && (looksLikeTrial(name) || parts[0].row.row > whole.row.row));
    return [{ whole, parts, isTrial }];
  });
}

/** Subgroups beside their trial, or a sum beside its trials, would count patients twice. */
export function askAboutSums(selection: RowSelection): Question | undefined {
  const sums = sumsIn(selection).filter(({ isTrial }, _, [first]) => isTrial === first.isTrial);
  if (sums.length === 0) return;
  const [wholes, parts] = [sums.map(({ whole }) => whole), sums.flatMap((each) => each.parts)];
  const rowsOf = (entries: Entry[]): string => rowList(rowNumbers(entries)).toLowerCase();
  const drop = (label: string, entries: Entry[]): Choice =>
    rowChoice(`${label}: leave out ${rowsOf(entries)}`, entries, false);
  const choices = [drop('They are subgroups', parts), drop('It is a total', wholes)];
  const others = sums.length > 1 ? ` The same holds for ${rowsOf(wholes.slice(1))}.` : '';
  return {
    row: wholes[0].row.row,
    message: `${selection.describe(sums[0].parts)} add up to ${selection.describe([wholes[0]]).replace('R', 'r')}, so their patients would count twice.${others} Say which to read.`,
    choices: [
      ...(sums[0].isTrial ? choices : choices.toReversed()),
      rowChoice('All are separate trials', wholes, true),
    ],
  };
}

function askToLeaveOut(selection: RowSelection, doubtful: Entry[], doubt: string): Question | undefined {
  const open = doubtful.filter((entry) => !selection.isConfirmed(entry));
  if (open.length === 0 || doubtful.length === selection.entries.length) return;
  const [is, it] = open.length > 1 ? ['are', 'them'] : ['is', 'it'];
  return {
    row: open[0].row.row,
    message: `${selection.describe(open)} ${is} ${doubt}. Patients must not count twice. Say whether to read ${it}.`,
    choices: [rowChoice(`Leave ${it} out`, open, false), rowChoice(`Read ${it} too`, open, true)],
  };
}

/** Rows that do not add up, but whose indent or name says that they overlap others. */
export function askAboutOverlaps(selection: RowSelection): Question | undefined {
  const { entries, nameOf, nameColumn } = selection;
  const cells = entries.map(({ row }) => cellAt(row, nameColumn?.index));
  const names = entries.map(nameOf);
  // Names that are padded to one width are aligned, not indented.
  const isAligned = cells.every(({ text }) => text.length === cells[0].text.length);
  const indents = cells.map(
    ({ indented, text }, at) => names[at] === oneLine(text) && (!!indented || (!isAligned && BULLET.test(text))),
  );
  const extendsName = (name: string, other: string): boolean =>
    /\d{4}$/.test(other) && name.startsWith(other) && /^\W+\p{L}{2}/u.test(name.slice(other.length));
  const under = entries.filter(
    (_, at) =>
      (indents[at] && !indents[0]) ||
      (at > 0 &&
        SUBGROUP.test(plainName(names[at])) &&
        /\p{L}/u.test(names[at]) &&
        !looksLikeTrial(names[at]) &&
        looksLikeTrial(names[0])) ||
      names.some((other) => extendsName(names[at], other)),
  );
  const pooled = entries.filter((_, at) => POOLS.test(plainName(names[at])));
  const patients = sum(entries.map(({ amounts }) => amounts[0]));
  const halves = entries.filter(
    ({ amounts }, at) =>
      entries.length > 3 &&
      2 * amounts[0] === patients &&
      [0, entries.length - 1].includes(at) &&
      shapeOf(names[at]) !== shapeOf(names[1]),
  );
  return (
    askToLeaveOut(selection, under, 'set under another row, and may be part of it') ??
    askToLeaveOut(selection, pooled, 'named like a sum of trials that may also have their own rows') ??
    askToLeaveOut(selection, halves, 'as large as all the other rows together, and may be their total')
  );
}
