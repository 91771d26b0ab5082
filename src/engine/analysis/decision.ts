import { ruleThreshold, type Decision } from '../inputs/design';
import type { Analysis, Effect } from '../results/analysis';

export function decisionOf(
  effect: Pick<Effect, 'pPositive' | 'pClinical'>,
  decision: Decision,
): NonNullable<Analysis['decision']> {
  const met = {
    positive: effect.pPositive >= ruleThreshold(decision, 'positive'),
    clinical: effect.pClinical >= ruleThreshold(decision, 'clinical'),
  };
  return { ...met, success: met[decision.primaryRule] };
}
