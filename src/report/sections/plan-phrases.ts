import type { Decision } from '../../engine/inputs/design';
import type { CovariateValues } from '../../engine/inputs/model';
import type { Plan } from '../../project/schemas/plan';
import { listOf } from '../format';
import { covariateValueLabel } from '../labels';

/** What "responder" means in this trial. The word alone suggests a good outcome, which it need not be. */
export function responderSentence({ endpoint, decision }: Plan): string {
  const outcome = endpoint.name.trim() === '' ? 'the outcome' : `the outcome “${endpoint.name.trim()}”`;
  return `A responder is a patient with ${outcome}; a ${decision.lowerIsBetter ? 'lower' : 'higher'} rate is better.`;
}

/** Follows a rule that names δ. */
export function effectClause({ lowerIsBetter }: Decision): string {
  return `where δ is the ${lowerIsBetter ? 'control rate minus the treatment' : 'treatment rate minus the control'} rate`;
}

export function covariateValues(values: CovariateValues): string {
  return listOf(Object.entries(values).map(([name, value]) => `${name} = ${covariateValueLabel(value)}`));
}
