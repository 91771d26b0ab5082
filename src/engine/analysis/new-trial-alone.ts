import type { AnalysisInput } from '../inputs/tasks';
import type { Fitter } from '../methods/fitter';
import type { NewTrialAlone } from '../results/checks';
import type { Progress } from '../tasks';
import { conventionalTest } from './conventional-test';
import { ruleMargin } from './effect';
import { outcomeOf } from './outcome';

/** What the same data say without the history. */
export function newTrialAlone(input: AnalysisInput, fitter: Fitter, progress: Progress): NewTrialAlone {
  const { control, treatment, decision } = input;
  const alone: AnalysisInput = { ...input, model: { ...input.model, method: 'independent' } };
  const { outcome } = outcomeOf(fitter.fit(alone, progress).prior, alone);
  if (!treatment || treatment.patients === 0 || control.patients === 0) return { outcome, test: null };
  const [first, second] = decision.lowerIsBetter ? [control, treatment] : [treatment, control];
  return { outcome, test: conventionalTest(first, second, ruleMargin(decision, decision.primaryRule)) };
}
