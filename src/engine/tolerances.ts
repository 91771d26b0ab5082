/** How far a result may lie from the exact value. */
export const TOLERANCES = {
  /** Means, SDs, bias, RMSE and interval width. */
  mean: 0.001,
  quantile: 0.002,
  /** Expert weights and posterior probabilities. */
  probability: 0.003,
  stage2: 1,
  meanSize: 0.5,
  /** Type I error, power and coverage, where a boundary can move by one count. */
  frequency: 0.006,
} as const;

/** For a value with a unit, the first two as shares of the posterior SD. */
export const RELATIVE_TOLERANCES = { mean: 0.02, quantile: 0.05 } as const;

export function essTolerance(total: number): number {
  return Math.max(0.5, 0.01 * total);
}
