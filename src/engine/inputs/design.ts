import { z } from 'zod';
import { numberBetween, proportion, wholeNumber } from './fields';
import { LIMITS } from './limits';

export const designSchema = z
  .object({
    /** The planned number of controls. */
    nMax: wholeNumber('The planned number of controls (n_max)', 1, LIMITS.patientsPerArm),
    /** Controls at the interim; null for a fixed design. */
    nStage1: wholeNumber('The number of Stage 1 controls', 1, LIMITS.patientsPerArm).nullable().default(null),
    nTreatment: wholeNumber('The number of treated patients', 1, LIMITS.patientsPerArm),
    /** The total number of controls stays within gammaMin·nMax and gammaMax·nMax. */
    gammaMin: numberBetween('The lower bound γ_min', 0, 1).default(0.75),
    gammaMax: numberBetween('The upper bound γ_max', 1, 5).default(1.25),
  })
  .superRefine(({ nMax, nStage1 }, context) => {
    if (nStage1 === null || nStage1 <= nMax) return;
    const message = `Stage 1 (${nStage1} controls) is larger than the planned ${nMax} controls. Lower it or raise n_max.`;
    context.addIssue({ code: 'custom', path: ['nStage1'], message });
  });

export const RULES = ['positive', 'clinical'] as const;
export type Rule = (typeof RULES)[number];

const DEFAULT_Q = 0.05;

export const decisionSchema = z.object({
  /** Reverses the sign of the effect δ, so that a positive δ is always a benefit. */
  lowerIsBetter: z.boolean().default(false),
  delta0: proportion('The clinical margin δ₀', -0.99, 0.99).default(0),
  /** The `positive` rule is P(δ > 0) ≥ 1 − qPositive. */
  qPositive: proportion('The threshold q_positive', 0.00001, 0.5).default(DEFAULT_Q),
  /** The `clinical` rule is P(δ > δ₀) ≥ 1 − qClinical. */
  qClinical: proportion('The threshold q_clinical', 0.00001, 0.5).default(DEFAULT_Q),
  primaryRule: z.enum(RULES, { error: 'The primary rule must be positive or clinical.' }).default('positive'),
  /** Whether the other rule is reported too. Null leaves that to whether its own value was set. */
  secondaryRule: z.boolean().nullable().default(null),
});

export type Design = z.output<typeof designSchema>;
export type Decision = z.output<typeof decisionSchema>;

/** The posterior probability that a rule asks for. */
export function ruleThreshold(decision: Decision, rule: Rule): number {
  return 1 - (rule === 'positive' ? decision.qPositive : decision.qClinical);
}

/** The primary rule, then the secondary one if the user set it. Without a margin both would ask the same question. */
export function rulesInForce({ primaryRule, secondaryRule, delta0, qPositive }: Decision): Rule[] {
  const wanted = secondaryRule ?? (primaryRule === 'positive' || qPositive !== DEFAULT_Q);
  return [primaryRule, ...RULES.filter((rule) => wanted && delta0 !== 0 && rule !== primaryRule)];
}
