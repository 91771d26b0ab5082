import type { Counts } from '../inputs/counts';
import { sum } from '../math/arrays';
import { binomialLogKernel } from '../math/binomial';
import { softplus } from '../math/special';

/** A historical control arm, with a normal approximation of its likelihood that serves only to place grids. */
export interface Arm extends Counts {
  logOdds: number;
  variance: number;
  /** The log likelihood's maximum. */
  peak: number;
}

export function armOf({ responders, patients }: Counts): Arm {
  const events = responders + 0.5;
  const others = patients - responders + 0.5;
  return {
    responders,
    patients,
    logOdds: Math.log(events / others),
    variance: 1 / events + 1 / others,
    peak: binomialLogKernel(responders, patients, responders / patients),
  };
}

export function pooledCounts(arms: readonly Counts[]): Counts {
  return { responders: sum(arms.map((arm) => arm.responders)), patients: sum(arms.map((arm) => arm.patients)) };
}

/** The standard error of the pooled log odds: no prediction from these arms has finer detail. */
export function pooledError(arms: readonly Counts[]): number {
  return Math.min(1, Math.sqrt(armOf(pooledCounts(arms)).variance));
}

/** The binomial log likelihood of θ, relative to its maximum. */
export function armLogLikelihood(arm: Arm, theta: number): number {
  const linear = theta > 0 ? (arm.responders - arm.patients) * theta : arm.responders * theta;
  return linear - arm.patients * softplus(-Math.abs(theta)) - arm.peak;
}
