import { counted } from '../../core/phrases';
import type { Change } from '../schemas/audit';

/** Values in words, by what they are called. Null means absent. */
export type Described = Map<string, string | null>;

/** Fifteen digits show every number that a person types, without float noise. */
export function exact(value: number): string {
  return String(Number(value.toPrecision(15)));
}

export function percent(proportion: number): string {
  return `${exact(100 * proportion)}%`;
}

export function words(value: string | number | null | undefined): string | null {
  if (value === undefined || value === null || value === '') return null;
  return typeof value === 'number' ? exact(value) : value;
}

export function differences(before: Described, after: Described): Change[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((subject) => ({ subject, before: before.get(subject) ?? null, after: after.get(subject) ?? null }))
    .filter((change) => change.before !== change.after);
}

const LONGEST_IN_SUMMARY = 40;
const NAMED_IN_SUMMARY = 3;

/** A clause for an audit entry's summary: the values of one short change, or else what changed. */
export function summarise(changes: Change[]): string {
  const [{ subject, before, after }] = changes;
  const short = [before, after].every((value) => (value?.length ?? 0) <= LONGEST_IN_SUMMARY);
  if (changes.length === 1 && short) {
    if (after === null) return `${subject} removed (was ${before})`;
    return before === null ? `${subject} set to ${after}` : `${subject} changed from ${before} to ${after}`;
  }
  const named = changes.slice(0, NAMED_IN_SUMMARY).map((change) => change.subject);
  const others = changes.length - named.length;
  return named.join('; ') + (others > 0 ? `; and ${counted(others, 'more change')}` : '');
}

/** One change as a line of text. */
export function changeInWords({ subject, before, after }: Change): string {
  return `${subject}: ${before ?? '(none)'} → ${after ?? '(none)'}`;
}
