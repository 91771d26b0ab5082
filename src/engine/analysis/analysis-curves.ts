import type { AnalysisInput } from '../inputs/tasks';
import { densityCurve, rateCurve, spanOf } from '../posterior/curves';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { NO_DATA, posteriorOf } from '../posterior/updater';
import { onlyComponent, type Prior } from '../prior/prior';
import type { AnalysisCurves } from '../results/analysis';
import { benefit, treatmentPosterior } from './effect';

const TAIL = 0.002;

export function analysisCurves(prior: Prior, input: AnalysisInput): AnalysisCurves {
  const control = posteriorOf(prior, input.control);
  const experts = prior.map(({ name }) => ({
    name,
    prior: posteriorOf(onlyComponent(prior, name), NO_DATA),
    posterior: posteriorOf(onlyComponent(prior, name), input.control),
  }));
  const span = spanOf([control, ...experts.map((expert) => expert.posterior)], TAIL, [0, 1]);
  const curves: AnalysisCurves = {
    control: rateCurve(control, span),
    prior: rateCurve(posteriorOf(prior, NO_DATA), span),
    experts: experts.map((expert) => ({
      name: expert.name,
      prior: rateCurve(expert.prior, span),
      posterior: rateCurve(expert.posterior, span),
    })),
  };
  if (!input.treatment) return curves;
  const treatment = treatmentPosterior(input.model.priors.treatment, input.treatment);
  const effect = benefit({ control: new SmoothPosterior(control), treatment }, input.decision);
  return {
    ...curves,
    treatment: rateCurve(treatment.posterior, spanOf([treatment.posterior], TAIL, [0, 1])),
    effect: densityCurve((value) => effect.cdf(value), spanOf([effect], TAIL, [-1, 1])),
  };
}
