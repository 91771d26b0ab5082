import type { Shape } from '../endpoints/endpoint';
import type { AnalysisInput } from '../inputs/tasks';
import { effectCurve, effectSpan, valueCurve, valueSpan } from '../posterior/curves';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { posteriorOf } from '../posterior/updater';
import { isProper, onlyComponent, type Prior } from '../prior/prior';
import type { AnalysisCurves, Curve } from '../results/analysis';
import { requireAnalysable } from './conclusion';
import { benefit, treatmentPosterior } from './effect';

const TAIL = 0.002;

export function analysisCurves(prior: Prior, input: AnalysisInput<Shape>): AnalysisCurves<Shape> {
  requireAnalysable(prior, input);
  const { family, components } = prior;
  const control = posteriorOf(prior, input.control);
  const posteriors = components.map(({ name }) => posteriorOf(onlyComponent(prior, name), input.control));
  const span = valueSpan(family, [control, ...posteriors], TAIL);
  const priorCurve = (view: Prior): Curve | null =>
    isProper(view) ? valueCurve(family, posteriorOf(view), span) : null;
  const curves: AnalysisCurves<Shape> = {
    control: valueCurve(family, control, span),
    prior: priorCurve(prior),
    experts: components.map(({ name }, k) => ({
      name,
      prior: priorCurve(onlyComponent(prior, name)),
      posterior: valueCurve(family, posteriors[k], span),
    })),
  };
  if (!input.treatment) return curves;
  const treatment = treatmentPosterior(family, input.model, input.treatment);
  const effect = benefit({ family, control: new SmoothPosterior(control), treatment }, input.decision);
  return {
    ...curves,
    treatment: valueCurve(family, treatment.posterior, valueSpan(family, [treatment.posterior], TAIL)),
    effect: effectCurve(family, effect, effectSpan(family, effect, TAIL)),
  };
}
