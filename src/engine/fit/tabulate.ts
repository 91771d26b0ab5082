import { evenlySpaced, intervalOf } from '../math/arrays';
import { hermite } from '../math/hermite';
import { clamp } from '../math/special';
import { LOGIT_BOUND, type Density, type Distribution } from '../prior/prior';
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

let tabulated = 0;

function interpolate(left: Knot, right: Knot, theta: number, smooth: boolean): number {
  const width = right.theta - left.theta;
  const u = (theta - left.theta) / width;
  if (!smooth) return left.logDensity + u * (right.logDensity - left.logDensity);
  return hermite(u, left.logDensity, left.slope * width, right.logDensity, right.slope * width);
}

/** Knots that are close at the median and ever farther apart in the tails. */
function startingPoints(quantiles: number[]): number[] {
  const at = (share: number): number => clamp(quantiles[Math.floor(share * quantiles.length)], -15, 15);
  const spread = clamp((at(0.75) - at(0.25)) / 2, 1e-4, 1);
  const [from, to] = [-LOGIT_BOUND, LOGIT_BOUND].map((bound) => Math.asinh((bound - at(0.5)) / spread));
  return evenlySpaced(from, to, Math.ceil((to - from) / 0.25)).map((t) => at(0.5) + spread * Math.sinh(t));
}

/** Splits each interval until a cubic matches the log density at its middle and at every quantile within it. */
function placeKnots(mixture: NormalMixture, total: number): Knot[] {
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
  const [first, ...rest] = startingPoints(quantiles).map(knotAt);
  const knots = [first];

  const extendTo = (right: Knot, depth: number): void => {
    const left = knots.at(-1)!;
    const width = right.theta - left.theta;
    const middle = knotAt(left.theta + width / 2);
    const checks = [middle, ...tests.filter(({ theta }) => theta > left.theta && theta < right.theta)];
    const top = Math.max(...[left, right, ...checks].map((knot) => knot.logDensity));
    const error = Math.max(...checks.map((k) => Math.abs(interpolate(left, right, k.theta, true) - k.logDensity)));
    const tolerance = clamp(2e-5 / Math.sqrt(width * Math.exp(top)), 1e-4, 0.05);
    const bend = Math.abs(left.slope - right.slope) * width;
    const resolved = error < tolerance && bend < 0.8;
    if (resolved || depth === DEEPEST_SPLIT || top < NEGLIGIBLE_LOG_DENSITY) {
      knots.push({ ...right, smooth: error < 0.05 && bend < 8 });
      return;
    }
    extendTo(middle, depth + 1);
    extendTo(right, depth + 1);
  };
  for (const knot of rest) extendTo(knot, 0);
  return knots;
}

/** Turns independent estimates of one mixture into a density that is quick to evaluate and knows its own error. */
export function tabulate(estimates: readonly NormalMixture[]): Density {
  const mixture = sumOfMixtures(estimates);
  const { total, below, above } = mixture.masses(LOGIT_BOUND);
  const knots = placeKnots(mixture, total);
  const landmarks = knots.map((knot) => knot.theta);
  const densityIn = (i: number, theta: number): number =>
    Math.exp(interpolate(knots[i], knots[i + 1], theta, knots[i + 1].smooth));

  // One of R estimates strays √R times as far as their mean does.
  const shrink = (own: number, pooled: number): number => pooled + (own - pooled) / Math.sqrt(estimates.length);
  const replicateOf = (estimate: NormalMixture): Distribution => {
    const own = estimate.masses(LOGIT_BOUND);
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
    densityAt: (theta) => densityIn(intervalOf(landmarks, theta), theta),
    below: below / total,
    above: above / total,
    landmarks,
    replicates: estimates.length > 1 ? estimates.map(replicateOf) : [],
  };
}
