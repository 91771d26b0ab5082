import { primaryQ } from '../../engine/design/threshold-search';
import type { Decision } from '../../engine/inputs/design';
import type { CovariateValues } from '../../engine/inputs/model';
import type { Plan } from '../../project/schemas/plan';
import { outcomeWords } from '../../project/workflow/outcome-words';
import { formatSetting, listOf } from '../format';
import { covariateValueLabel, ruleLabel, ruleName } from '../labels';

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

/** Empty for a plan that uses no covariates. */
export function primaryCovariatesPhrase({ model, primaryCovariates }: Plan): string {
  if (model.method !== 'spx' || Object.keys(model.covariates).length === 0) return '';
  return primaryCovariates === 'planned'
    ? 'The planned covariate values'
    : 'The covariate values observed in the trial';
}

/** The rule with its q and, beside it, the level: under borrowing the two are not the same thing. */
export function primaryRulePhrase({ decision, evaluation }: Plan, withLevel = true): string {
  const rule = `${ruleName(decision.primaryRule, decision)}: ${ruleLabel(decision.primaryRule, decision)} (q = ${formatSetting(primaryQ(decision))})`;
  return withLevel
    ? `${rule}. The stated type I error level is ${formatSetting(evaluation.typeOneLevel)}, one-sided`
    : rule;
}
