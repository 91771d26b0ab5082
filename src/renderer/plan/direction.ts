import type { Plan } from '../../project/schemas/plan';
import { originOf } from '../../project/workflow/assumptions';
import { termsOf } from '../../presentation/endpoints/registry';

/**
 * Changes the direction in place, so that every effect that the user typed still reads as it was typed. The engine
 * signs δ by the direction, which would otherwise turn a ratio into its inverse. A suggestion stays a benefit.
 */
export function setDirection(plan: Plan, lowerIsBetter: boolean): void {
  const { decision, evaluation } = plan;
  const before = termsOf(plan).effect.field;
  decision.lowerIsBetter = lowerIsBetter;
  const after = termsOf(plan).effect.field;
  const restated = (effect: number): number => (after.shown(effect) === before.shown(effect) ? effect : 0 - effect);

  decision.delta0 = restated(decision.delta0);
  for (const scenario of evaluation.scenarios) scenario.trueEffect = restated(scenario.trueEffect);
  if (evaluation.effect !== null && originOf(plan, 'effect') !== 'suggested')
    evaluation.effect = restated(evaluation.effect);
  if (evaluation.designPrior && originOf(plan, 'designPrior') !== 'suggested')
    evaluation.designPrior.mean = restated(evaluation.designPrior.mean);
}
