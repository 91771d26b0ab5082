import type { Arm, Shape } from '../endpoints/endpoint';
import type { Family } from '../endpoints/family';
import { ruleMargin, type Decision, type Rule } from '../inputs/design';
import type { Model } from '../inputs/model';
import { UNBORROWED } from '../methods/components';
import { Contrast } from '../posterior/contrast';
import type { Moments } from '../posterior/posterior';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { posteriorOf } from '../posterior/updater';
import type { Prior } from '../prior/prior';
import type { Effect, Interval } from '../results/analysis';

/** Both arms' posteriors. */
export interface Arms {
  family: Family;
  control: SmoothPosterior;
  treatment: SmoothPosterior;
}

export function treatmentPrior(family: Family, { priors }: Model<Shape>): Prior {
  const density = family.conjugate(priors.treatment, 'treatment');
  return { family, components: [{ name: UNBORROWED, role: 'no-borrowing', weight: 1, density }] };
}

export function treatmentPosterior(family: Family, model: Model<Shape>, arm?: Arm): SmoothPosterior {
  return new SmoothPosterior(posteriorOf(treatmentPrior(family, model), arm));
}

/** δ = treatment − control on the family's scale of effects, or the reverse when lower is better. */
export function benefit({ family, control, treatment }: Arms, { lowerIsBetter }: Decision): Contrast {
  const [first, second] = lowerIsBetter ? [control, treatment] : [treatment, control];
  return new Contrast(first, second, family.effect);
}

export function ruleProbability(arms: Arms, decision: Decision, rule: Rule): number {
  return 1 - benefit(arms, decision).cdf(ruleMargin(decision, rule));
}

export function effectOf(arms: Arms, decision: Decision): Effect<Shape> {
  const momentsOf = ({ posterior }: SmoothPosterior): Moments =>
    posterior.finiteMoments(posterior.grid.thetas.map((theta) => arms.family.effect.transform(theta)));
  const [control, treatment] = [arms.control, arms.treatment].map(momentsOf);
  const [first, second] = decision.lowerIsBetter ? [control, treatment] : [treatment, control];
  return {
    mean: first.mean === null || second.mean === null ? null : first.mean - second.mean,
    sd: control.sd === null || treatment.sd === null ? null : Math.hypot(control.sd, treatment.sd),
    ...benefit(arms, decision).interval(),
    pPositive: ruleProbability(arms, decision, 'positive'),
    pClinical: ruleProbability(arms, decision, 'clinical'),
  };
}

/** Treatment over control. A ratio need not have a mean. */
export function ratiosOf({ family, control, treatment }: Arms): Record<string, Interval> {
  const ratios = Object.entries(family.ratios).map(([key, logScale]) => {
    const { lower, median, upper } = new Contrast(treatment, control, logScale).interval();
    return [key, { lower: Math.exp(lower), median: Math.exp(median), upper: Math.exp(upper) }];
  });
  return Object.fromEntries(ratios);
}
