import type { WorkingLimits } from '../endpoints/family';
import { evenlySpaced, intervalOf } from '../math/arrays';
import { hermite } from '../math/hermite';
import { clamp } from '../math/special';
import type { Density, Distribution } from '../prior/prior';
import { sumOfMixtures, type NormalMixture } from './normal-mixture';

interface Knot {
  theta: number;
  logDensity: number;
  slope: number;
  /** False where the interval that ends here is noise, on which a cubic could overshoot. */
  smooth: boolean;
}

/** Keeps a posterior defined where the mixture has no mass at all. */
const FLOOR = 1e-100;
const NEGLIGIBLE_LOG_DENSITY = Math.log(1e-24);
const DEEPEST_SPLIT = 7;
const TEST_PROBABILITIES = evenlySpaced(0.0025, 0.9975, 200);
/** The first knots are this far apart in t, where θ = median + spread·sinh t, and centred at most so far beyond the core. */
const FIRST_STEP = 0.25;
const BEYOND_CORE = 7;
/** The error allowed in the log density is `atUnitMass` over the root of an interval's mass, within these limits. */
const LOG_ERROR = { atUnitMass: 2e-5, least: 1e-4, most: 0.05 };
/** The change of slope across an interval, times its width: below the first it is resolved, above the second noise. */
const BEND = { resolved: 0.8, noise: 8 };

let tabulated = 0;

/** The log density between two knots: a cubic, or a straight line. */
function interpolate(left: Knot, right: Knot, theta: number, smooth: boolean): number {
  const width = right.theta - left.theta;
  const u = (theta - left.theta) / width;
  if (!smooth) return left.logDensity + u * (right.logDensity - left.logDensity);
  return hermite(u, left.logDensity, left.slope * width, right.logDensity, right.slope * width);
}

/** Knots that are close at the median and ever farther apart in the tails. */
function startingPoints(quantiles: number[], { bound, core }: WorkingLimits): number[] {
  const farthest = Math.min(bound, core + BEYOND_CORE);
  const at = (share: number): number => clamp(quantiles[Math.floor(share * quantiles.length)], -farthest, farthest);
  const spread = clamp((at(0.75) - at(0.25)) / 2, 1e-4, 1);
  const [from, to] = [-bound, bound].map((end) => Math.asinh((end - at(0.5)) / spread));
  return evenlySpaced(from, to, Math.ceil((to - from) / FIRST_STEP)).map((t) => at(0.5) + spread * Math.sinh(t));
}

/** Splits each interval until a cubic matches the log density at its middle and at every quantile within it. */
function placeKnots(mixture: NormalMixture, total: number, limits: WorkingLimits): Knot[] {
  const knotAt = (theta: number): Knot => {
    const [density, slope] = mixture.densityAt(theta);
    const present = density > FLOOR * total;
    return {
      theta,
      logDensity: Math.log(present ? density / total : FLOOR),
      slope: present ? slope / density : 0,
      smooth: true,
    };
  };
  const quantiles = mixture.roughQuantiles(TEST_PROBABILITIES);
  const tests = [...new Set(quantiles)].map(knotAt);
  const [first, ...rest] = startingPoints(quantiles, limits).map(knotAt);
  const knots = [first];

  const extendTo = (right: Knot, depth: number): void => {
    const left = knots.at(-1)!;
    const width = right.theta - left.theta;
    const middle = knotAt(left.theta + width / 2);
    const checks = [middle, ...tests.filter(({ theta }) => theta > left.theta && theta < right.theta)];
    const top = Math.max(...[left, right, ...checks].map((knot) => knot.logDensity));
    const error = Math.max(...checks.map((k) => Math.abs(interpolate(left, right, k.theta, true) - k.logDensity)));
    const tolerance = clamp(LOG_ERROR.atUnitMass / Math.sqrt(width * Math.exp(top)), LOG_ERROR.least, LOG_ERROR.most);
    const bend = Math.abs(left.slope - right.slope) * width;
    const resolved = error < tolerance && bend < BEND.resolved;
    if (resolved || depth === DEEPEST_SPLIT || top < NEGLIGIBLE_LOG_DENSITY) {
      knots.push({ ...right, smooth: error < LOG_ERROR.most && bend < BEND.noise });
      return;
    }
    extendTo(middle, depth + 1);
    extendTo(right, depth + 1);
  };
  for (const knot of rest) extendTo(knot, 0);
  return knots;
}

/** Turns independent estimates of one mixture into a density that is quick to evaluate and knows its own error. */
export function tabulate(estimates: readonly NormalMixture[], limits: WorkingLimits): Density {
  const mixture = sumOfMixtures(estimates);
  const { total, below, above } = mixture.masses(limits.bound);
  const knots = placeKnots(mixture, total, limits);
  const landmarks = knots.map((knot) => knot.theta);
  const densityIn = (i: number, theta: number): number =>
    Math.exp(interpolate(knots[i], knots[i + 1], theta, knots[i + 1].smooth));

  // One of R estimates strays √R times as far as their mean does.
  const shrink = (own: number, pooled: number): number => pooled + (own - pooled) / Math.sqrt(estimates.length);
  const replicateOf = (estimate: NormalMixture): Distribution => {
    const own = estimate.masses(limits.bound);
    const ratios = knots.map(({ theta, logDensity }) =>
      shrink(clamp(estimate.densityAt(theta)[0] / own.total / Math.exp(logDensity), 0, estimates.length), 1),
    );
    return {
      densityAt(theta: number): number {
        const i = intervalOf(landmarks, theta);
        const u = (theta - landmarks[i]) / (landmarks[i + 1] - landmarks[i]);
        return densityIn(i, theta) * (ratios[i] + u * (ratios[i + 1] - ratios[i]));
      },
      below: shrink(own.below / own.total, below / total),
      above: shrink(own.above / own.total, above / total),
    };
  };

  return {
    key: `fit${tabulated++}`,
    isProper: true,
    decay: estimates[0].decay,
    densityAt: (theta) => densityIn(intervalOf(landmarks, theta), theta),
    below: below / total,
    above: above / total,
    landmarks,
    replicates: estimates.length > 1 ? estimates.map(replicateOf) : [],
  };
}
