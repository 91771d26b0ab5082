import { binomialUpperTail } from '../../math/binomial';
import { expit, logit, normalCdf, normalQuantile } from '../../math/special';
import type { ConventionalTest } from '../../results/analysis';
import type { RateArm } from './arm';

/**
 * Given all the events, those of the first arm are binomial, with log odds of δ plus the log ratio of the exposures. This
 * is the score test of that proportion, with its (Wilson's) limits. Without events in both arms δ has no finite estimate.
 */
export function ratioTest(first: RateArm, second: RateArm, margin: number): ConventionalTest | null {
  if (first.events === 0 || second.events === 0) return null;
  const all = first.events + second.events;
  const offset = Math.log(first.exposure / second.exposure);
  const atMargin = expit(margin + offset);
  const z = normalQuantile(0.975);
  const reach = z * Math.sqrt((first.events * second.events) / all + (z * z) / 4);
  const limit = (side: number): number => logit((first.events + (z * z) / 2 + side * reach) / (all + z * z)) - offset;
  return {
    estimate: Math.log(first.events / second.events) - offset,
    lower: limit(-1),
    upper: limit(1),
    pValue: normalCdf((all * atMargin - first.events) / Math.sqrt(all * atMargin * (1 - atMargin))),
    exactPValue: binomialUpperTail(first.events, all, atMargin),
  };
}
