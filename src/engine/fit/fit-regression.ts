import { evenlySpaced, mean, sampleSd, weightedQuantiles } from '../math/arrays';
import { seededRandom } from '../math/random';
import { clamp } from '../math/special';
import type { Progress } from '../tasks';
import type { Draws } from './hierarchy';
import { NormalMixture, sumOfMixtures, type Kernel } from './normal-mixture';
import type { Predictor } from './predictors';
import type { Regression } from './regression';
import { Sampler } from './sampler';

export interface RegressionFit {
  /** For each predictor, independent estimates of its predictive distribution. */
  predictions: NormalMixture[][];
  draws: Draws;
}

const REPLICATES = 8;
const FIRST_DRAWS = 8192;
const KEPT_DRAWS = 20_000;
const MOST_DRAWS = 2 ** 20;
/** The limit on draws times the cost of each. It counts work, not time, so that results do not depend on the machine. */
const WORK_LIMIT = 1.5e9;
/** An expert's posterior weight has about a quarter of this standard error. */
const TARGET_ERROR = 0.0012;

/**
 * The largest standard error of the predictive density, as a new trial of a few hundred patients would see it, relative
 * to the density itself plus that of a vague alternative.
 */
function predictiveError(estimates: NormalMixture[]): number {
  const seen = estimates.map((estimate) => estimate.copy().widen(0.15 ** 2));
  const totals = seen.map((estimate) => estimate.total());
  const probes = [...sumOfMixtures(seen).roughQuantiles(evenlySpaced(0.02, 0.98, 13)), ...evenlySpaced(-5, 5, 11)];
  const errors = probes.map((theta) => {
    const densities = seen.map((estimate, r) => estimate.densityAt(theta)[0] / totals[r]);
    return sampleSd(densities) / Math.sqrt(REPLICATES) / (mean(densities) + 0.5);
  });
  return Math.max(...errors);
}

/** Samples the posterior, doubling the draws until every prediction is accurate or the work limit is reached. */
export function fitRegression(
  model: Regression,
  predictors: Predictor[],
  seed: number,
  progress: Progress,
): RegressionFit {
  const random = seededRandom(seed);
  const sampler = new Sampler(model, random, () => progress(0));
  const { draw } = sampler;
  const kernel: Kernel = { mean: 0.5, variance: 0.5, thirdCumulant: 0.5, fourthCumulant: 0.5 };
  const pilot = sampler.pilot(512, () => predictors.map((predict) => (predict(draw, kernel, random), kernel.mean)));
  const predictions = predictors.map((_, p) => {
    const means = pilot.kept.map((kept) => kept[p]);
    const centre = clamp(weightedQuantiles(means, pilot.weights, [0.5])[0], -8, 8);
    return Array.from({ length: REPLICATES }, () => new NormalMixture(centre));
  });
  const replicates = Array.from({ length: REPLICATES }, () => sampler.strata(FIRST_DRAWS / REPLICATES));
  const size = draw.coordinates.length;
  const mostDraws = Math.min(MOST_DRAWS, WORK_LIMIT / (model.arms.length * (100 + size * size) + size ** 3));
  const kept = { coordinates: [] as number[], taus: [] as number[], weights: [] as number[] };

  for (let round = 0, drawn = 0; ; round++) {
    const keep = FIRST_DRAWS * 2 ** round <= KEPT_DRAWS;
    replicates.forEach((strata, r) => {
      for (const stratum of strata) {
        for (let left = stratum.count * 2 ** Math.max(0, round - 1); left > 0; left--) {
          if (drawn++ % 256 === 0) progress(1 - 0.7 ** (round + r / REPLICATES));
          const weight = Math.exp(sampler.next(stratum) - pilot.logTotal);
          if (weight < 1e-40) continue;
          for (let p = 0; p < predictors.length; p++) {
            predictors[p](draw, kernel, random);
            predictions[p][r].add(weight, kernel);
          }
          if (!keep) continue;
          for (let i = 0; i < size; i++) kept.coordinates.push(draw.coordinates[i]);
          kept.taus.push(draw.tau);
          kept.weights.push(weight);
        }
      }
    });
    if (2 * drawn > mostDraws || predictions.every((estimates) => predictiveError(estimates) < TARGET_ERROR)) break;
  }
  const draws = {
    coordinates: Float64Array.from(kept.coordinates),
    taus: Float64Array.from(kept.taus),
    weights: Float64Array.from(kept.weights),
  };
  return { predictions, draws };
}
