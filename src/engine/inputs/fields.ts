import { z } from 'zod';

/** Not toLocaleString, whose first call takes longer than an analysis, and would run at every start. */
const digits = (value: number): string =>
  String(Number(value.toPrecision(12))).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export function wholeNumber(label: string, min: number, max: number): z.ZodNumber {
  const error = `${label} must be a whole number from ${digits(min)} to ${digits(max)}.`;
  return z.number({ error }).refine((value) => Number.isInteger(value) && value >= min && value <= max, { error });
}

export function numberBetween(label: string, min: number, max: number): z.ZodNumber {
  const error = `${label} must be a number from ${digits(min)} to ${digits(max)}.`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

/** A proportion. The message gives both forms, because forms show percentages and scripts use proportions. */
export function proportion(label: string, min: number, max: number): z.ZodNumber {
  const percentages = `${digits(100 * min)}% to ${digits(100 * max)}%`;
  const error = `${label} must be from ${percentages} (${digits(min)} to ${digits(max)} as a proportion).`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}
