import { betaQuantile, normalQuantile } from '../../../engine/math/special';
import { rounded } from '../../measures/figure-cell';

/** The share of its width by which an estimate may lie off the middle of its interval, beyond rounding. */
const OFF_CENTRE = 0.05;

/** How many standard errors reach from a mean to the end of its interval: Student's t, or z for a model's estimate. */
export function reachOf(level: number, patients: number | null): number {
  const outside = 1 - level / 100;
  if (patients === null) return normalQuantile(1 - outside / 2);
  const df = Math.max(1, patients - 1);
  return Math.sqrt(df * (1 / betaQuantile(outside, df / 2, 0.5) - 1));
}

export const isCentred = (centre: number, lower: number, upper: number, slack: number): boolean =>
  Math.abs(centre - (lower + upper) / 2) <= OFF_CENTRE * (upper - lower) + slack;

/** A log rate is shown with its standard error, so it is that which is kept short. */
export const sdFromError = (error: number, patients: number, logScale: boolean): number =>
  logScale ? rounded(error) * Math.sqrt(patients) : rounded(error * Math.sqrt(patients));
