import { betaCdf, logChoose } from './special';

/** y·log(rate) + (n − y)·log(1 − rate), with 0·log 0 = 0. */
export function binomialLogKernel(y: number, n: number, rate: number): number {
  return (y === 0 ? 0 : y * Math.log(rate)) + (y === n ? 0 : (n - y) * Math.log1p(-rate));
}

/** log C(n, y) for y = 0…n. */
export function logChooseRow(n: number): Float64Array {
  const row = new Float64Array(n + 1);
  for (let y = 1; y <= n >> 1; y++) row[n - y] = row[y] = row[y - 1] + Math.log((n - y + 1) / y);
  return row;
}

/** P(Y = y) for y = 0…n. */
export function binomialProbabilities(n: number, rate: number): Float64Array {
  const probabilities = new Float64Array(n + 1);
  const mode = Math.min(n, Math.floor((n + 1) * rate));
  const odds = rate / (1 - rate);
  probabilities[mode] = Math.exp(logChoose(n, mode) + binomialLogKernel(mode, n, rate));
  for (let y = mode + 1; y <= n; y++) probabilities[y] = (probabilities[y - 1] * odds * (n - y + 1)) / y;
  for (let y = mode - 1; y >= 0; y--) probabilities[y] = (probabilities[y + 1] * (y + 1)) / (odds * (n - y));
  return probabilities;
}

/** P(Y ≥ y). */
export function binomialUpperTail(y: number, n: number, rate: number): number {
  if (y <= 0) return 1;
  return y > n ? 0 : betaCdf(rate, y, n - y + 1);
}
