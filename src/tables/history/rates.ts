import type { Reading } from '../cells/numbers';

export type RateScale = 'percent' | 'proportion';

const SLACK = 1e-7;

/** The counts of `patients` that round to the rate at its written precision. A tie may have been rounded either way. */
export function countsForRate({ value, decimals }: Reading, scale: RateScale, patients: number): number[] {
  const perUnit = patients / (scale === 'percent' ? 100 : 1);
  const half = 0.5 * 10 ** -decimals;
  const least = Math.max(0, Math.ceil((value - half) * perUnit - SLACK));
  const most = Math.min(patients, Math.floor((value + half) * perUnit + SLACK));
  return Array.from({ length: Math.max(0, most - least + 1) }, (_, index) => least + index);
}

/** Whether a printed rate can belong to the counts. Papers truncate as well as round, so a whole last digit is allowed. */
export function rateAgrees({ value, decimals }: Reading, scale: RateScale, count: number, patients: number): boolean {
  const actual = ((scale === 'percent' ? 100 : 1) * count) / patients;
  return Math.abs(actual - value) < 10 ** -decimals + SLACK / patients;
}

/** Whether rates written without a sign are percentages or proportions; null when both fit, or the header misleads. */
export function detectScale(rates: { rate: Reading; patients: number }[], stated: RateScale | null): RateScale | null {
  if (rates.some(({ rate }) => rate.value > 1)) return stated ?? 'percent';
  const fits = (scale: RateScale): boolean =>
    rates.every(({ rate, patients }) => countsForRate(rate, scale, patients).length > 0);
  if (stated) return stated === 'percent' && !fits('percent') && fits('proportion') ? null : stated;
  if (!fits('percent')) return 'proportion';
  return rates.every(({ rate }) => rate.value === 0) ? 'percent' : null;
}
