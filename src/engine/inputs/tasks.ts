import { z } from 'zod';
import { countsSchema } from './counts';
import { decisionSchema, designSchema } from './design';
import { evaluationSchema, rateRangeSchema, truthSchema } from './evaluation';
import { historySchema } from './history';
import { modelSchema } from './model';

export const fitInputSchema = z.object({ history: historySchema, model: modelSchema.prefault({}) });

/** Everything that an analysis depends on: the same input gives the same result. */
export const analysisInputSchema = fitInputSchema.extend({
  decision: decisionSchema.prefault({}),
  control: countsSchema('Control'),
  treatment: countsSchema('Treatment').nullable().default(null),
  /** Given at an interim, to get the Stage 2 size. */
  design: designSchema.nullable().default(null),
});

export const checksInputSchema = analysisInputSchema.extend({
  /** The control rates that the design was evaluated on; null when there was no plan. */
  evaluatedRange: rateRangeSchema.nullable().default(null),
});

export const designInputSchema = fitInputSchema.extend({
  decision: decisionSchema.prefault({}),
  design: designSchema,
  evaluation: evaluationSchema.prefault({}),
  /** Gives each comparator the threshold at which its worst type I error is the plan's, in place of the plan's threshold. */
  equalError: z.boolean().default(false),
});

export const truthsInputSchema = designInputSchema.extend({ truths: z.array(truthSchema).max(10_000) });

export const calibrationInputSchema = designInputSchema.extend({
  /** `threshold` and `weight` hold `evaluation.typeOneLevel` over its range; `size` reaches its `targetPower`. */
  target: z.enum(['threshold', 'weight', 'size']),
});

export type FitInput = z.output<typeof fitInputSchema>;
export type AnalysisInput = z.output<typeof analysisInputSchema>;
export type ChecksInput = z.output<typeof checksInputSchema>;
export type DesignInput = z.output<typeof designInputSchema>;
