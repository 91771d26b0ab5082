import { historyWarnings } from '../history/warnings';
import type { AnalysisInput } from '../inputs/tasks';
import type { Fit } from '../methods/method';
import { NO_DATA, updaterFor } from '../posterior/updater';
import { onlyComponent } from '../prior/prior';
import type { Analysis } from '../results/analysis';
import { ratiosOf } from './effect';
import { numericalError, summaryError } from './numerical-error';
import { outcomeOf } from './outcome';

export function analyse(fit: Fit, input: AnalysisInput): Analysis {
  const { prior } = fit;
  const { outcome, arms } = outcomeOf(prior, input);
  const { error, warnings } = numericalError(prior, input, outcome, arms);
  const experts = prior.map(({ name, weight }) => {
    const updater = updaterFor(onlyComponent(prior, name), input.control.patients);
    return {
      name,
      priorWeight: weight,
      weight: outcome.weights[name]!,
      prior: updater.update(NO_DATA).summary(),
      posterior: updater.update(input.control).summary(),
    };
  });
  const expertErrors = prior.map(({ name }) => [name, summaryError(onlyComponent(prior, name), input.control)]);
  return {
    ...outcome,
    ...(arms && { treatment: arms.treatment.posterior.summary(), ...ratiosOf(arms) }),
    experts,
    error: { ...error, experts: Object.fromEntries(expertErrors) },
    warnings: [...historyWarnings(input.history, fit.data), ...warnings],
  };
}
