// What endpoints with a unit of measurement or of time have in common.
import type { z } from 'zod';
import { anyNumber, positiveNumber } from '../inputs/fields';
import { tidy } from '../math/arrays';
import type { Summary } from '../results/analysis';
import { RELATIVE_TOLERANCES } from '../tolerances';
import type { EndpointSchemas, Shape, Tolerances } from './endpoint';
import type { Sampling } from './outcome-space';

/** Null leaves a constant to the history, which sets the working scale. */
export const automatic = (schema: z.ZodNumber): z.ZodDefault<z.ZodNullable<z.ZodNumber>> =>
  schema.nullable().default(null);

export const AUTOMATIC_CONSTANTS: Pick<EndpointSchemas, 'location' | 'scale' | 'distance'> = {
  location: (label) => automatic(anyNumber(label)),
  scale: (label) => automatic(positiveNumber(label)),
  distance: (label) => automatic(positiveNumber(label)),
};

export function formatMeasured(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** In proportion to the posterior's SD or, for a prior without one, to that of a normal with its interval. */
export function relativeTolerances({ sd, lower, upper }: Summary<Shape>): Tolerances {
  const spread = sd ?? (upper - lower) / 3.92;
  return { mean: RELATIVE_TOLERANCES.mean * spread, quantile: RELATIVE_TOLERANCES.quantile * spread };
}

/** To the power of ten below half a standard error, and never to zero from a scale that ends there. */
export function roundToError(
  { stabilise, unstabilise }: Pick<Sampling, 'stabilise' | 'unstabilise'>,
  value: number,
  patients: number,
  lowest = -Infinity,
): number {
  const halfError = unstabilise(stabilise(value) + 1 / (4 * Math.sqrt(patients))) - value;
  const step = 10 ** Math.floor(Math.log10(Math.min(halfError, (value - lowest) / 10)));
  return tidy(Math.round(value / step) * step) + 0;
}

/** A sum that does not depend on the order of its terms, even in the last digit. */
export function orderlessSum(values: number[]): number {
  return values.toSorted((a, b) => a - b).reduce((total, value) => total + value, 0);
}
