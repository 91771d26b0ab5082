import type { Decision } from '../../engine/inputs/design';
import type { CovariateValues } from '../../engine/inputs/model';
import type { Plan } from '../../project/schemas/plan';
import { outcomeWords } from '../../project/workflow/outcome-words';
import { listOf } from '../format';
import { covariateValueLabel } from '../labels';

/** What is counted in this trial, and whether more of it is good. */
export function responderSentence(plan: Plan): string {
  const name = plan.endpoint.name.trim();
  const outcome = name === '' ? 'the outcome' : `the outcome “${name}”`;
  return `The ${outcomeWords(plan).many} counted are patients with ${outcome}; a ${plan.decision.lowerIsBetter ? 'lower' : 'higher'} rate is better.`;
}

/** Follows a rule that names δ. */
export function effectClause({ lowerIsBetter }: Decision): string {
  return `where δ is the ${lowerIsBetter ? 'control rate minus the treatment' : 'treatment rate minus the control'} rate`;
}

export function covariateValues(values: CovariateValues): string {
  return listOf(Object.entries(values).map(([name, value]) => `${name} = ${covariateValueLabel(value)}`));
}
