import { benefit, effectOf, treatmentPosterior } from '../analysis/effect';
import { densityCurve, rateCurve, type Span } from '../posterior/curves';
import { effectiveSampleSize, type Posterior } from '../posterior/posterior';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { NO_DATA, posteriorOf } from '../posterior/updater';
import { borrows, onlyComponent, withNoBorrowingWeight, type Prior } from '../prior/prior';
import type { PriorDescription } from '../results/design';
import type { Study } from './study';

/** All rates, unless the history is so near 0 or 1 that its experts would be a spike at the edge. */
function priorSpan(prior: Prior): Span {
  if (!borrows(prior)) return [0, 1];
  const borrowing = posteriorOf(withNoBorrowingWeight(prior, 0), NO_DATA);
  const reach = (distance: number): number => Math.min(1, Math.max(1e-5, 3 * distance));
  return [1 - reach(1 - borrowing.quantile(0.05)), reach(borrowing.quantile(0.95))];
}

export function describePrior({ prior, model, decision }: Study): PriorDescription {
  const span = priorSpan(prior);
  const describe = (distribution: Posterior): Omit<PriorDescription['experts'][number], 'name' | 'weight'> => {
    const summary = distribution.summary();
    return { summary, ess: effectiveSampleSize(summary, 0).total, curve: rateCurve(distribution, span) };
  };
  const whole = posteriorOf(prior, NO_DATA);
  const { summary, ess, curve } = describe(whole);
  const arms = { control: new SmoothPosterior(whole), treatment: treatmentPosterior(model.priors.treatment) };
  const effect = benefit(arms, decision);
  return {
    control: summary,
    ess,
    curve,
    experts: prior.map(({ name, weight }) => ({
      name,
      weight,
      ...describe(posteriorOf(onlyComponent(prior, name), NO_DATA)),
    })),
    effect: effectOf(arms, decision),
    effectCurve: densityCurve((value) => effect.cdf(value), [-1, 1]),
  };
}
