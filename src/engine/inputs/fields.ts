import { z } from 'zod';
import { grouped } from '../phrases';

export function wholeNumber(label: string, min: number, max: number): z.ZodNumber {
  const error = `${label} must be a whole number from ${grouped(min)} to ${grouped(max)}.`;
  return z.number({ error }).refine((value) => Number.isInteger(value) && value >= min && value <= max, { error });
}

export function numberBetween(label: string, min: number, max: number): z.ZodNumber {
  const error = `${label} must be a number from ${grouped(min)} to ${grouped(max)}.`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

/** A proportion. The message gives both forms, because forms show percentages and scripts use proportions. */
export function proportion(label: string, min: number, max: number): z.ZodNumber {
  const percentages = `${grouped(100 * min)}% to ${grouped(100 * max)}%`;
  const error = `${label} must be from ${percentages} (${grouped(min)} to ${grouped(max)} as a proportion).`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}
