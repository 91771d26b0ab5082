import { binomialProbabilities } from '../../math/binomial';
import { betaCdf, clamp, logBeta } from '../../math/special';
import type { Grid } from '../../posterior/grid';
import type { PlannedArms, TreatmentSpace } from '../outcome-space';
import type { BinaryShape } from '.';
import { binomialLandmarks } from './beta-density';
import { RISK_DIFFERENCE } from './scales';

type Plan = PlannedArms<BinaryShape>;

/** Where, on the control's logit scale, P(δ > margin) changes with the treatment arm's posterior. */
export function treatmentLandmarks({ nTreatment, treatmentPrior, lowerIsBetter }: Plan, margin: number): number[] {
  const size = nTreatment + treatmentPrior.a + treatmentPrior.b;
  return binomialLandmarks(size)
    .filter((theta) => Math.abs(theta) < Math.log(size) + 10)
    .map((theta) => RISK_DIFFERENCE.shift(theta, lowerIsBetter ? margin : -margin))
    .filter(Number.isFinite);
}

/** P(δ > margin) given the control rate at each node of a grid, in a row for every favourable count. */
function benefitTable(grid: Grid, plan: Plan, margin: number): Float32Array {
  const { nTreatment: patients, treatmentPrior: prior, lowerIsBetter } = plan;
  const nodes = grid.thetas.length;
  const table = new Float32Array((patients + 1) * nodes);
  const [a, b] = lowerIsBetter ? [prior.b, prior.a] : [prior.a, prior.b];
  const [good, bad] = lowerIsBetter ? grid.basis.toReversed() : grid.basis;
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
  return table;
}

/** A step is a count of favourable outcomes: responders, or the others when lower is better. */
export function treatmentSpace(plan: Plan): TreatmentSpace {
  const { nTreatment: patients, lowerIsBetter } = plan;
  return {
    steps: [0, patients],
    isWhole: () => true,
    benefit(grid, margin) {
      const table = benefitTable(grid, plan, margin);
      const nodes = grid.thetas.length;
      return (control, count) => control.expectation(table, count * nodes);
    },
    passing(rate) {
      const probabilities = binomialProbabilities(patients, lowerIsBetter ? 1 - rate : rate);
      const atLeast = new Float64Array(patients + 2);
      for (let count = patients; count >= 0; count--) atLeast[count] = atLeast[count + 1] + probabilities[count];
      return (boundary) => atLeast[(boundary + 0.5) | 0];
    },
    stated: (boundary) => (lowerIsBetter ? patients - (boundary + 0.5) : boundary + 0.5),
  };
}
