import { z } from 'zod';
import type { Endpoint, Shape } from '../endpoints/endpoint';
import { DEFAULT_ENDPOINT } from '../endpoints/registry';
import { numberBetween, proportion, schemaOf, wholeNumber, type Schema } from './fields';
import { LIMITS } from './limits';

export type Design<S extends Shape = Shape> = S['design'] & {
  /** The planned number of controls. */
  nMax: number;
  /** Controls at the interim; null for a fixed design. */
  nStage1: number | null;
  nTreatment: number;
  /** The total number of controls stays within gammaMin·nMax and gammaMax·nMax. */
  gammaMin: number;
  gammaMax: number;
};

export function designSchemaFor<S extends Shape>(endpoint: Endpoint<S>): Schema<Design<S>> {
  const schema = z
    .object({
      nMax: wholeNumber('The planned number of controls (n_max)', 1, LIMITS.patientsPerArm),
      nStage1: wholeNumber('The number of Stage 1 controls', 1, LIMITS.patientsPerArm).nullable().default(null),
      nTreatment: wholeNumber('The number of treated patients', 1, LIMITS.patientsPerArm),
      gammaMin: numberBetween('The lower bound γ_min', 0, 1).default(0.75),
      gammaMax: numberBetween('The upper bound γ_max', 1, 5).default(1.25),
      ...endpoint.schemas.design,
    })
    .superRefine(({ nMax, nStage1 }, context) => {
      if (nStage1 === null || nStage1 <= nMax) return;
      const message = `Stage 1 (${nStage1} controls) is larger than the planned ${nMax} controls. Lower it or raise n_max.`;
      context.addIssue({ code: 'custom', path: ['nStage1'], message });
    });
  return schemaOf(schema);
}

export const designSchema = designSchemaFor(DEFAULT_ENDPOINT);

export const RULES = ['positive', 'clinical'] as const;
export type Rule = (typeof RULES)[number];

const DEFAULT_Q = 0.05;

export interface Decision {
  /** Reverses the sign of the effect δ, so that a positive δ is always a benefit. */
  lowerIsBetter: boolean;
  /** On the scale of δ, which is the log of a ratio where effects are stated as ratios. */
  delta0: number;
  /** The `positive` rule is P(δ > 0) ≥ 1 − qPositive. */
  qPositive: number;
  /** The `clinical` rule is P(δ > δ₀) ≥ 1 − qClinical. */
  qClinical: number;
  primaryRule: Rule;
  /** Whether the other rule is reported too. Null leaves that to whether its own value was set. */
  secondaryRule: boolean | null;
}

export function decisionSchemaFor(endpoint: Endpoint): Schema<Decision> {
  return z.object({
    lowerIsBetter: z.boolean().default(false),
    delta0: endpoint.schemas.effect('The clinical margin δ₀').default(0),
    qPositive: proportion('The threshold q_positive', 0.00001, 0.5).default(DEFAULT_Q),
    qClinical: proportion('The threshold q_clinical', 0.00001, 0.5).default(DEFAULT_Q),
    primaryRule: z.enum(RULES, { error: 'The primary rule must be positive or clinical.' }).default('positive'),
    secondaryRule: z.boolean().nullable().default(null),
  });
}

export const decisionSchema = decisionSchemaFor(DEFAULT_ENDPOINT);

/** The effect that a rule asks δ to exceed. */
export function ruleMargin(decision: Decision, rule: Rule): number {
  return rule === 'positive' ? 0 : decision.delta0;
}

/** The posterior probability that a rule asks for. */
export function ruleThreshold(decision: Decision, rule: Rule): number {
  return 1 - (rule === 'positive' ? decision.qPositive : decision.qClinical);
}

/** The primary rule, then the secondary one if the user set it. Without a margin both would ask the same question. */
export function rulesInForce({ primaryRule, secondaryRule, delta0, qPositive }: Decision): Rule[] {
  const wanted = secondaryRule ?? (primaryRule === 'positive' || qPositive !== DEFAULT_Q);
  return [primaryRule, ...RULES.filter((rule) => wanted && delta0 !== 0 && rule !== primaryRule)];
}
