// What endpoints with a unit of measurement or of time have in common.
import { AS_RATIO, type Shape } from '../../engine/endpoints/endpoint';
import { relativeTolerances } from '../../engine/endpoints/measured';
import type { Analysis } from '../../engine/results/analysis';
import { exact } from '../changes/describe';

const TYPED_DIGITS = 10;
const CALCULATED_DIGITS = 6;

/** A typed number in full, and a calculated one without its long tail. */
export function figure(value: number): string {
  const typed = exact(value);
  return typed === String(Number(value.toPrecision(TYPED_DIGITS)))
    ? typed
    : String(Number(value.toPrecision(CALCULATED_DIGITS)));
}

/** Half a unit of the last digit that a number has: how far rounding may have moved it. */
export function roundingOf(value: number): number {
  const [mantissa, exponent] = Number(exact(value)).toExponential().split('e');
  return 0.5 * 10 ** Math.min(0, Number(exponent) - (mantissa.split('.')[1]?.length ?? 0));
}

export function ratioInWords(effect: number, lowerIsBetter: boolean): string {
  return `ratio ${figure(Number(AS_RATIO.state(effect, lowerIsBetter).toPrecision(12)))}`;
}

export const onLogScale = (spread: number): string => `${exact(spread)} on the log scale`;

/** The effect is the ratio's log, so its tolerance is the ratio's in proportion. */
export function logRatioTolerance({ effect }: Analysis<Shape>): number {
  return effect ? relativeTolerances(effect).quantile : 0;
}
