import type { ArmsInUse, Shape } from '../endpoints/endpoint';
import { modelWarnings } from '../history/warnings';
import type { AnalysisInput } from '../inputs/tasks';
import type { Fit } from '../methods/fitter';
import { updaterFor, type Updater } from '../posterior/updater';
import { onlyComponent, priorWeights } from '../prior/prior';
import type { Analysis, Summary } from '../results/analysis';
import { conclusionOf } from './conclusion';
import { ratiosOf } from './effect';
import { numericalError, summaryError } from './numerical-error';

/** A component's prior depends on the new controls only through the grid, which many analyses share. */
const priorSummaries = new WeakMap<Float64Array, Summary>();

function priorSummary(updater: Updater, component: number): Summary {
  const masses = updater.grid.masses[component];
  const summary = priorSummaries.get(masses) ?? updater.update(updater.prior.family.noData).summary();
  priorSummaries.set(masses, summary);
  return { ...summary };
}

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
      prior: density.isProper ? priorSummary(updater, k) : null,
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
