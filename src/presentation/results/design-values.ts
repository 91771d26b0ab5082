// How a design's true and observed values are worded, on any endpoint's scale.
import type { RateRange } from '../../engine/inputs/evaluation';
import { SCALES } from '../charts/scales';
import type { Precision, Quantity } from '../endpoints/quantity';
import type { Terms } from '../endpoints/terms';
import { formatExact, formatSetting } from '../../core/format';

/** Digits that tell a value from its neighbours within a span. */
export function within({ from, to }: RateRange, typical: number): Precision {
  return { typical, spread: (to - from) / 20 };
}

/** The lowest and highest value that an arm can have. */
export function limitsOf({ value }: Terms): [number, number] {
  return SCALES[value.axis('').scale].limits ?? [-Infinity, Infinity];
}

/** "0% to 100%"; null for a scale that is open at an end, from which no effect can take the treatment arm. */
export function closedScale(terms: Terms): string | null {
  const limits = limitsOf(terms);
  return limits.every(Number.isFinite) ? limits.map(terms.value.setting).join(' to ') : null;
}

export const isRatio = ({ effect }: Terms): boolean => effect.field.shown(0) === 1;

/** A number that the user gave, for a column whose heading or note has the unit. */
export function settingCell({ field }: Quantity, value: number): string {
  return field.kind === 'percent' ? formatSetting(value) : formatExact(Number(field.shown(value).toPrecision(6)));
}

/** Whether counts run in steps of one, so that a table can give each. */
export function areConsecutive(counts: number[]): boolean {
  return counts.every((count, index) => Number.isInteger(count) && count === counts[0] + index);
}
