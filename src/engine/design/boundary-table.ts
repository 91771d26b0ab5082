import type { BetaShapes } from '../inputs/model';
import { firstPassing } from '../math/search';
import { betaCdf, clamp, logBeta } from '../math/special';
import { RISK_DIFFERENCE } from '../posterior/contrast';
import type { Grid } from '../posterior/grid';
import type { Posterior } from '../posterior/posterior';
import { binomialLandmarks } from '../prior/beta-density';

/** The treatment arm, counted in favourable outcomes: responders, or the others when lower is better. */
export interface TreatmentArm {
  patients: number;
  prior: BetaShapes;
  lowerIsBetter: boolean;
}

/** Where, on the control's logit scale, P(δ > margin) changes with the treatment arm's posterior. */
export function treatmentLandmarks({ patients, prior, lowerIsBetter }: TreatmentArm, margin: number): number[] {
  const size = patients + prior.a + prior.b;
  return binomialLandmarks(size)
    .filter((theta) => Math.abs(theta) < Math.log(size) + 10)
    .map((theta) => RISK_DIFFERENCE.shift(theta, lowerIsBetter ? margin : -margin))
    .filter(Number.isFinite);
}

/** P(δ > margin) given the control rate at each node of a grid, for every count in the treatment arm. */
export class BoundaryTable {
  private readonly table: Float32Array;
  private readonly nodes: number;
  private readonly patients: number;

  constructor(grid: Grid, { patients, prior, lowerIsBetter }: TreatmentArm, margin: number) {
    const nodes = (this.nodes = grid.thetas.length);
    const table = (this.table = new Float32Array((patients + 1) * nodes));
    this.patients = patients;
    const [a, b] = lowerIsBetter ? [prior.b, prior.a] : [prior.a, prior.b];
    const [good, bad] = lowerIsBetter ? [grid.logComplements, grid.logRates] : [grid.logRates, grid.logComplements];
    const size = patients + a + b;
    for (let node = 0; node < nodes; node++) {
      // The favourable rate to beat, and its complement, each without cancellation.
      const x = Math.exp(good[node]) + margin;
      const rest = Math.exp(bad[node]) - margin;
      if (rest <= 0) continue;
      let count = 0;
      if (x > 0) {
        const reach = 7 * Math.sqrt(size * x * rest) + 20;
        count = clamp(Math.floor(size * x - a - reach), 0, patients);
        const last = clamp(Math.ceil(size * x - a + reach), 0, patients);
        let [p, q] = [a + count, b + patients - count];
        let beyond = x < 0.5 ? 1 - betaCdf(x, p, q) : betaCdf(rest, q, p);
        // I_x(p + 1, q − 1) = I_x(p, q) − xᵖ(1 − x)^(q − 1) / (p·B(p, q))
        let term = Math.exp(p * Math.log(x) + (q - 1) * Math.log(rest) - logBeta(p, q)) / p;
        for (; count <= last; count++, p++, q--) {
          table[count * nodes + node] = beyond;
          beyond += term;
          term *= (x * (q - 1)) / (rest * (p + 1));
        }
      }
      for (; count <= patients; count++) table[count * nodes + node] = 1;
    }
  }

  /**
   * The fewest favourable outcomes with which P(δ > margin) reaches the threshold; patients + 1 when none does. The
   * probability rises with the count, and a neighbouring outcome's boundary is a close guess.
   */
  boundary(control: Posterior, threshold: number, guess: number): number {
    const passes = (count: number): boolean =>
      count > this.patients || (count >= 0 && control.expectation(this.table, count * this.nodes) >= threshold);
    const guessPasses = passes(guess);
    let near = guess;
    let stride = guessPasses ? -1 : 1;
    for (; passes(near + stride) === guessPasses; stride *= 2) near += stride;
    return guessPasses ? firstPassing(near + stride, near, passes) : firstPassing(near, near + stride, passes);
  }
}
