import { ruleMargin, ruleThreshold, type Decision, type Rule } from '../engine/inputs/design';
import type { Covariate, CovariateValue } from '../engine/inputs/history';
import type { Method } from '../engine/inputs/model';
import type { ComponentName } from '../engine/results/analysis';
import { defaultTerms } from './endpoints/registry';
import type { Terms } from './endpoints/terms';
import { formatExact, formatSetting } from './format';

export const METHOD_LABELS: Record<Method, string> = {
  spx: 'SPx',
  map: 'MAP',
  rmap: 'Robust MAP',
  commensurate: 'Commensurate',
  independent: 'No borrowing',
};

/** As the methods are named within a sentence. */
export const METHOD_PHRASES: Record<Method, string> = {
  spx: 'SPx',
  map: 'MAP',
  rmap: 'robust MAP',
  commensurate: 'the commensurate prior',
  independent: 'no borrowing',
};

export const METHOD_DESCRIPTIONS: Record<Method, string> = {
  spx: 'SPx averages three experts (direct borrowing, regression on covariates, and no borrowing) by how well each predicts the new controls.',
  map: 'The meta-analytic-predictive prior treats the new control arm as exchangeable with the historical ones.',
  rmap: 'Robust MAP mixes the meta-analytic-predictive prior with a vague component that takes over when the new controls conflict with the history.',
  commensurate:
    'The commensurate prior centres the new control rate on one pooled historical rate, at a distance that the data inform.',
  independent: 'The control rate is estimated from the new controls alone.',
};

export const COMPONENT_LABELS: Record<ComponentName, string> = {
  hist: 'Direct',
  reg: 'Regression',
  ind: 'No borrowing',
  map: 'MAP',
  commensurate: 'Commensurate',
};

/** A rule is named by what it asks, which for the second depends on the margin's sign. */
export function ruleName(rule: Rule, { delta0 }: Pick<Decision, 'delta0'>): string {
  if (rule === 'positive' || delta0 === 0) return 'Any benefit';
  return delta0 < 0 ? 'Non-inferiority' : 'Clinical margin';
}

export function marginName({ delta0 }: Pick<Decision, 'delta0'>): string {
  return `${delta0 < 0 ? 'Non-inferiority' : 'Clinical'} margin δ₀`;
}

/** "P(δ > 0)", "P(δ > 10 points)" or "P(HR < 0.8)" */
export function ruleProbabilityLabel(
  rule: Rule,
  decision: Decision,
  { effect }: Terms = defaultTerms(decision),
): string {
  return `P(${effect.inequality(ruleMargin(decision, rule))})`;
}

/** "P(δ > 0) ≥ 95%" */
export function ruleLabel(rule: Rule, decision: Decision, terms: Terms = defaultTerms(decision)): string {
  return `${ruleProbabilityLabel(rule, decision, terms)} ≥ ${formatSetting(ruleThreshold(decision, rule))}`;
}

/** "a benefit", or "a benefit of more than 10 percentage points" */
export function ruleClaim(rule: Rule, decision: Decision, { effect }: Terms = defaultTerms(decision)): string {
  return effect.claim(ruleMargin(decision, rule));
}

/** What δ is, so that a benefit is positive. */
export function effectDirection(lowerIsBetter: boolean): string {
  return lowerIsBetter ? 'control − treatment' : 'treatment − control';
}

export function covariateLabel({ name, unit }: Pick<Covariate, 'name' | 'unit'>): string {
  return unit === '' ? name : `${name} (${unit})`;
}

export function covariateValueLabel(value: CovariateValue): string {
  return typeof value === 'number' ? formatExact(value) : value;
}
