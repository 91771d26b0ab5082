import { z } from 'zod';
import { proportion } from './fields';
import { covariateValuesSchema, methodSchema } from './model';

export const MOST_SCENARIOS = 50;

export const truthSchema = z.object({
  trueControl: proportion('The true control rate', 0, 1),
  /** A benefit is positive, whichever direction is better. */
  trueEffect: proportion('The true effect', -1, 1),
});

export const scenarioSchema = truthSchema.extend({
  name: z.string().trim().min(1, 'A scenario needs a name.'),
  /** Values that replace the plan's in this scenario. */
  covariates: covariateValuesSchema.default({}),
});

export const rateRangeSchema = z
  .object({ from: proportion('The lowest control rate', 0, 1), to: proportion('The highest control rate', 0, 1) })
  .refine(({ from, to }) => from <= to, {
    path: ['to'],
    error: 'The highest control rate is below the lowest. Swap them.',
  });

/** A normal distribution for the true effect, cut off where the treatment rate would leave 0 to 1. */
const designPriorSchema = z.object({
  mean: proportion("The design prior's mean", -0.99, 0.99),
  sd: proportion("The design prior's SD", 0, 1),
});

/** How a design is judged. None of it affects an analysis. A null is filled in by the `resolveEvaluation` task. */
export const evaluationSchema = z.object({
  comparators: z.array(methodSchema).default(['rmap', 'independent']),
  range: rateRangeSchema.nullable().default(null),
  /** The control rate at which power and the probability of success are stated. */
  assumedControl: proportion('The assumed control rate', 0, 1).nullable().default(null),
  /** The true effect at which power is stated. */
  effect: proportion('The effect for power', -0.99, 0.99).nullable().default(null),
  designPrior: designPriorSchema.nullable().default(null),
  scenarios: z
    .array(scenarioSchema)
    .max(MOST_SCENARIOS, `A plan holds at most ${MOST_SCENARIOS} scenarios. Remove some.`)
    .default([]),
  typeOneLevel: proportion('The type I error level', 0.0001, 0.5).default(0.05),
  targetPower: proportion('The target power', 0.01, 0.999).default(0.8),
});

export type Truth = z.output<typeof truthSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type RateRange = z.output<typeof rateRangeSchema>;
export type DesignPrior = z.output<typeof designPriorSchema>;
export type Evaluation = z.output<typeof evaluationSchema>;
export type ResolvedEvaluation = { [Key in keyof Evaluation]: NonNullable<Evaluation[Key]> };
