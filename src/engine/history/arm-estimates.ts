import type { Family } from '../endpoints/family';
import { ArmIntegral } from '../fit/arm-integral';
import { ArmTables } from '../fit/arm-tables';
import { drawAt, type Hierarchy } from '../fit/hierarchy';
import { NormalMixture, type Kernel } from '../fit/normal-mixture';
import { similarityWeights } from '../fit/predictors';
import { coordinateRows, rowTimes } from '../fit/regression';
import { evenlySpaced, intervalOf, sum } from '../math/arrays';
import { clamp } from '../math/special';
import { intervalFrom } from '../posterior/posterior';
import { mapWithProgress } from '../progress';
import type { Interval } from '../results/analysis';
import type { Progress } from '../tasks';

const CELLS = 400;

/**
 * Each historical arm's value. Dividing a draw's weight by the arm's own likelihood leaves the prior that the other arms
 * give it, as a mixture of normals; the arm's likelihood then updates that on a grid.
 */
export function armEstimates(family: Family, { regression, draws }: Hierarchy, progress: Progress): Interval[] {
  const rows = coordinateRows(regression);
  const { bound } = family.limits;
  const integral = new ArmIntegral();
  const kernel: Kernel = { mean: 0.5, variance: 0.5, thirdCumulant: 0, fourthCumulant: 0 };
  const coordinates = new Float64Array(regression.coefficientPriors.length);
  return mapWithProgress([...regression.arms.entries()], progress, ([h, arm]) => {
    const fromOthers = new NormalMixture(arm.estimate);
    const tables = new Map<number, ArmTables>();
    draws.weights.forEach((weight, d) => {
      if (weight < 1e-9) return;
      const tau = draws.taus[d];
      if (!tables.has(tau)) tables.set(tau, new ArmTables([arm], tau));
      kernel.mean = rowTimes(rows, h, drawAt(draws, d, coordinates));
      kernel.variance = tau * tau;
      tables.get(tau)!.evaluateLikelihood(0, kernel.mean, integral);
      fromOthers.add(weight * Math.exp(Math.min(600, -integral.logLikelihood)), kernel);
    });

    const detail = Math.sqrt(Math.min(1, arm.variance));
    const [from, to] = [-bound, bound].map((end) => Math.asinh((end - arm.estimate) / detail));
    const edges = evenlySpaced(from, to, CELLS + 1).map((t) => arm.estimate + detail * Math.sinh(t));
    const { below, above } = fromOthers.masses(bound);
    const cumulative = [below * Math.exp(arm.logAt(-bound))];
    for (let cell = 0; cell < CELLS; cell++) {
      const theta = (edges[cell] + edges[cell + 1]) / 2;
      const likelihood = Math.exp(arm.logAt(theta));
      const density = likelihood > 0 ? likelihood * Math.max(0, fromOthers.densityAt(theta)[0]) : 0;
      cumulative.push(cumulative[cell] + density * (edges[cell + 1] - edges[cell]));
    }
    const total = cumulative[CELLS] + above * Math.exp(arm.logAt(bound));
    return intervalFrom((probability) => {
      const cell = intervalOf(cumulative, probability * total);
      const within = (probability * total - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]);
      return family.valueAt(edges[cell] + clamp(within || 0, 0, 1) * (edges[cell + 1] - edges[cell]));
    });
  });
}

/** The posterior mean of each arm's weight in the direct expert, where there is one. */
export function directWeights({ regression, draws, similarity }: Hierarchy): number[] | undefined {
  if (!similarity) return undefined;
  const rows = coordinateRows(regression);
  const coordinates = new Float64Array(regression.coefficientPriors.length);
  const [mu, weights, totals] = [0, 1, 2].map(() => new Float64Array(regression.arms.length));
  draws.weights.forEach((weight, d) => {
    drawAt(draws, d, coordinates);
    for (let h = 0; h < mu.length; h++) mu[h] = rowTimes(rows, h, coordinates);
    similarityWeights(mu, coordinates[coordinates.length - 1], similarity, weights);
    for (let h = 0; h < mu.length; h++) totals[h] += weight * weights[h];
  });
  const total = sum(totals);
  return Array.from(totals, (own) => own / total);
}
