import type { ArmsInUse, Shape } from '../endpoints/endpoint';
import { modelWarnings } from '../history/warnings';
import type { AnalysisInput } from '../inputs/tasks';
import type { Fit } from '../methods/fitter';
import { updaterFor } from '../posterior/updater';
import { onlyComponent, priorWeights } from '../prior/prior';
import type { Analysis } from '../results/analysis';
import { conclusionOf } from './conclusion';
import { ratiosOf } from './effect';
import { numericalError, summaryError } from './numerical-error';

export function analyse({ prior, data }: Fit, input: AnalysisInput<Shape>): Analysis<Shape> {
  const { control, treatment } = input;
  const { conclusion, arms } = conclusionOf(prior, input);
  const { error, warnings } = numericalError(prior, input, conclusion, arms);
  const weights = priorWeights(prior, control);
  const experts = prior.components.map(({ name, density }, k) => {
    const updater = updaterFor(onlyComponent(prior, name), control);
    return {
      name,
      priorWeight: weights[k],
      weight: conclusion.weights[name]!,
      prior: density.isProper ? updater.update(prior.family.noData).summary() : null,
      posterior: updater.update(control).summary(),
    };
  });
  const expertErrors = prior.components.map(({ name }) => [name, summaryError(onlyComponent(prior, name), control)]);
  const observed: ArmsInUse<Shape>['arms'] = [['control', control]];
  if (treatment) observed.push(['treatment', treatment]);
  return {
    ...conclusion,
    ...(arms && { treatment: arms.treatment.posterior.summary(), ...ratiosOf(arms) }),
    experts,
    error: { ...error, experts: Object.fromEntries(expertErrors) },
    warnings: [...modelWarnings(input, data, observed), ...warnings],
  };
}
