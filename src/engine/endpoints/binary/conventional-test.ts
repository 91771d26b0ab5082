import { increasingRoot } from '../../math/search';
import { logChoose, normalCdf, normalQuantile } from '../../math/special';
import type { ConventionalTest } from '../../results/analysis';
import type { Counts } from './arm';

const rateOf = ({ responders, patients }: Counts): number => responders / patients;

/** The root of an increasing function, by bisection. */
function bisect(value: (x: number) => number, low: number, high: number): number {
  return increasingRoot((x) => [value(x), NaN], { low, high, start: (low + high) / 2, tolerance: 1e-13 });
}

/** The derivative of an arm's log likelihood in its rate. */
function score({ responders, patients }: Counts, rate: number): number {
  return (responders > 0 ? responders / rate : 0) - (responders < patients ? (patients - responders) / (1 - rate) : 0);
}

/**
 * The score statistic for "the first rate exceeds the second by `difference`" (Miettinen and Nurminen, 1985). Its
 * variance is taken at the likeliest rates that differ by so much.
 */
function scoreStatistic(first: Counts, second: Counts, difference: number): number {
  const distance = rateOf(first) - rateOf(second) - difference;
  if (Math.abs(distance) < 1e-12) return 0;
  const [low, high] = [Math.max(0, -difference), Math.min(1, 1 - difference)];
  const base = bisect((rate) => -score(first, rate + difference) - score(second, rate), low, high);
  const variance = (rate: number, { patients }: Counts): number => Math.max(0, rate * (1 - rate)) / patients;
  const all = first.patients + second.patients;
  return distance / Math.sqrt(((variance(base + difference, first) + variance(base, second)) * all) / (all - 1));
}

/** Fisher's test: the probability, given the margins, that the first arm holds at least as many of the outcomes. */
function exactPValue(first: Counts, second: Counts): number {
  const outcomes = first.responders + second.responders;
  const logWays = logChoose(first.patients + second.patients, outcomes);
  let tail = 0;
  for (let y = first.responders; y <= Math.min(first.patients, outcomes); y++)
    tail += Math.exp(logChoose(first.patients, y) + logChoose(second.patients, outcomes - y) - logWays);
  return Math.min(1, tail);
}

/** Tests, one-sided, that the rate of `first` exceeds that of `second` by more than `margin`. Both need patients. */
export function conventionalTest(first: Counts, second: Counts, margin: number): ConventionalTest {
  const estimate = rateOf(first) - rateOf(second);
  const z = normalQuantile(0.975);
  const limit = (statistic: number, low: number, high: number): number =>
    low === high ? low : bisect((difference) => statistic - scoreStatistic(first, second, difference), low, high);
  return {
    estimate,
    lower: limit(z, -1, estimate),
    upper: limit(-z, estimate, 1),
    pValue: normalCdf(-scoreStatistic(first, second, margin)),
    exactPValue: margin === 0 ? exactPValue(first, second) : null,
  };
}
