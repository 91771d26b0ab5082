import type { Counts } from '../inputs/counts';
import { ruleThreshold, type Decision, type Rule } from '../inputs/design';
import type { BetaShapes } from '../inputs/model';
import { Contrast, LOG_ODDS_RATIO, LOG_RISK_RATIO, RISK_DIFFERENCE } from '../posterior/contrast';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { NO_DATA, posteriorOf } from '../posterior/updater';
import { betaDensity } from '../prior/beta-density';
import type { Analysis, Effect, Interval } from '../results/analysis';

export interface Arms {
  control: SmoothPosterior;
  treatment: SmoothPosterior;
}

export function treatmentPosterior(prior: BetaShapes, counts: Counts = NO_DATA): SmoothPosterior {
  return new SmoothPosterior(posteriorOf([{ name: 'ind', weight: 1, density: betaDensity(prior) }], counts));
}

/** δ = ψ_treatment − ψ_control, or the reverse when lower is better. */
export function benefit({ control, treatment }: Arms, { lowerIsBetter }: Decision): Contrast {
  const [first, second] = lowerIsBetter ? [control, treatment] : [treatment, control];
  return new Contrast(first, second, RISK_DIFFERENCE);
}

export function ruleMargin(decision: Decision, rule: Rule): number {
  return rule === 'positive' ? 0 : decision.delta0;
}

export function ruleProbability(arms: Arms, decision: Decision, rule: Rule): number {
  return 1 - benefit(arms, decision).cdf(ruleMargin(decision, rule));
}

export function effectOf(arms: Arms, decision: Decision): Effect {
  const control = arms.control.posterior.moments();
  const treatment = arms.treatment.posterior.moments();
  return {
    mean: decision.lowerIsBetter ? control.mean - treatment.mean : treatment.mean - control.mean,
    sd: Math.hypot(control.sd, treatment.sd),
    ...benefit(arms, decision).interval(),
    pPositive: ruleProbability(arms, decision, 'positive'),
    pClinical: ruleProbability(arms, decision, 'clinical'),
  };
}

export function decisionOf(effect: Effect, decision: Decision): NonNullable<Analysis['decision']> {
  const met = {
    positive: effect.pPositive >= ruleThreshold(decision, 'positive'),
    clinical: effect.pClinical >= ruleThreshold(decision, 'clinical'),
  };
  return { ...met, success: met[decision.primaryRule] };
}

export function ratiosOf({ control, treatment }: Arms): { riskRatio: Interval; oddsRatio: Interval } {
  const [riskRatio, oddsRatio] = [LOG_RISK_RATIO, LOG_ODDS_RATIO].map((scale) => {
    const { lower, median, upper } = new Contrast(treatment, control, scale).interval();
    return { lower: Math.exp(lower), median: Math.exp(median), upper: Math.exp(upper) };
  });
  return { riskRatio, oddsRatio };
}
