import type { AnalysisInput } from '../inputs/tasks';
import { effectiveSampleSize } from '../posterior/posterior';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { updaterFor } from '../posterior/updater';
import { weightsByName, type Prior } from '../prior/prior';
import type { Outcome } from '../results/checks';
import { decisionOf, effectOf, treatmentPosterior, type Arms } from './effect';
import { stage2Size } from './stage2';

export type TrialData = Omit<AnalysisInput, 'history'>;

/** The results that decisions rest on, with both arms' posteriors when there is a treatment arm. */
export function outcomeOf(prior: Prior, input: TrialData): { outcome: Outcome; arms?: Arms } {
  const { model, decision, design } = input;
  const updater = updaterFor(prior, input.control.patients);
  const posterior = updater.update(input.control);
  const control = posterior.summary();
  const ess = effectiveSampleSize(control, input.control.patients);
  const weights = weightsByName(prior, updater.weightsOf(posterior));
  const outcome: Outcome = { method: model.method, control, weights, ess };
  if (design) outcome.stage2 = stage2Size(design, input.control.patients, ess.borrowed);
  if (!input.treatment) return { outcome };
  const arms = {
    control: new SmoothPosterior(posterior),
    treatment: treatmentPosterior(model.priors.treatment, input.treatment),
  };
  const effect = effectOf(arms, decision);
  return { outcome: { ...outcome, effect, decision: decisionOf(effect, decision) }, arms };
}
