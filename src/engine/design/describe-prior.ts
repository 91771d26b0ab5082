import { benefit, effectOf, treatmentPrior } from '../analysis/effect';
import type { Shape } from '../endpoints/endpoint';
import type { Span } from '../math/arrays';
import { effectCurve, effectSpan, valueCurve, valueSpan } from '../posterior/curves';
import { effectiveSampleSize, type Posterior } from '../posterior/posterior';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { posteriorOf } from '../posterior/updater';
import { borrows, isProper, onlyComponent, withNoBorrowingWeight, type Prior } from '../prior/prior';
import type { PriorDescription } from '../results/design';
import { samplingOf, type Study } from './study';

/** On a scale without bounds, a curve leaves out this much of each tail. */
const TAIL = 0.025;

const isBounded = ({ family }: Prior): boolean => family.values.every(Number.isFinite);

/** All of a bounded scale, unless the history is so near one end that its experts would be a spike at the edge. */
function priorSpan(prior: Prior): Span {
  const { family } = prior;
  const borrowing = borrows(prior) ? posteriorOf(withNoBorrowingWeight(prior, 0)) : null;
  if (!isBounded(prior)) return valueSpan(family, [posteriorOf(prior), ...(borrowing ? [borrowing] : [])], TAIL);
  if (!borrowing) return family.values;
  const [low, high] = family.values;
  const reach = (distance: number): number => Math.min(high - low, Math.max(1e-5 * family.magnitude, 3 * distance));
  return [high - reach(high - borrowing.quantile(0.05)), low + reach(borrowing.quantile(0.95) - low)];
}

function effectPrior({ prior, model, decision }: Study): Pick<PriorDescription<Shape>, 'effect' | 'effectCurve'> {
  const { family } = prior;
  const ofTreatment = treatmentPrior(family, model);
  if (!isProper(ofTreatment)) return { effect: null, effectCurve: null };
  const [control, treatment] = [prior, ofTreatment].map((own) => new SmoothPosterior(posteriorOf(own)));
  const effect = benefit({ family, control, treatment }, decision);
  const span: Span = isBounded(prior) ? [-family.effect.limit, family.effect.limit] : effectSpan(family, effect, TAIL);
  return { effect: effectOf({ family, control, treatment }, decision), effectCurve: effectCurve(family, effect, span) };
}

export function describePrior(study: Study): PriorDescription<Shape> | null {
  const { prior, design } = study;
  const { family, components } = prior;
  if (components.some(({ density }) => !density.isProper)) return null;
  const span = priorSpan(prior);
  const describe = (distribution: Posterior): Omit<PriorDescription<Shape>['experts'][number], 'name' | 'weight'> => {
    const summary = distribution.summary();
    // A prior's worth is counted in patients like those that are planned.
    const planned = samplingOf(study).expectedArm(design.nMax, summary.median);
    const ess = effectiveSampleSize(family, summary, planned).total;
    return { summary, ess, curve: valueCurve(family, distribution, span) };
  };
  const { summary, ess, curve } = describe(posteriorOf(prior));
  return {
    control: summary,
    ess,
    curve,
    experts: components.map(({ name, weight }) => ({
      name,
      weight,
      ...describe(posteriorOf(onlyComponent(prior, name))),
    })),
    ...effectPrior(study),
  };
}
