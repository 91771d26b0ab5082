import { z } from 'zod';
import { decisionSchema, designSchema } from '../../engine/inputs/design';
import { evaluationSchema } from '../../engine/inputs/evaluation';
import { modelSchema } from '../../engine/inputs/model';
import { textSchema } from './text';

const identitySchema = z.object({
  title: textSchema('The title'),
  protocol: textSchema('The protocol number'),
  sponsor: textSchema('The sponsor'),
  indication: textSchema('The indication'),
  /** What each arm is given. */
  treatment: textSchema('The treatment'),
  control: textSchema('The control'),
});

/** The endpoint's direction is `decision.lowerIsBetter`. */
const endpointSchema = z.object({
  name: textSchema('The endpoint'),
  definition: textSchema("The endpoint's definition"),
});

const justificationsSchema = z.object({
  sources: textSchema('A justification'),
  borrowing: textSchema('A justification'),
  discounting: textSchema('A justification'),
  conflict: textSchema('A justification'),
  margin: textSchema('A justification'),
  threshold: textSchema('A justification'),
  size: textSchema('A justification'),
});

export type Justifications = z.output<typeof justificationsSchema>;

/** What a reviewer asks of each justification, in the order in which a plan gives them. */
export const JUSTIFICATIONS: Record<keyof Justifications, { label: string; question: string }> = {
  sources: {
    label: 'Choice of historical trials',
    question: 'How were the trials found, and why are they relevant to the new one?',
  },
  borrowing: { label: 'Reason for borrowing', question: 'Why borrow, and why with this method and these covariates?' },
  discounting: {
    label: 'Degree of borrowing',
    question: 'Why do these prior weights and scales discount the history enough?',
  },
  conflict: {
    label: 'Handling of conflict',
    question: 'What happens if the new controls disagree with the history?',
  },
  margin: { label: 'Effect threshold', question: 'Why is this the effect that the treatment must exceed?' },
  threshold: { label: 'Probability threshold', question: 'Why is this posterior probability enough for success?' },
  size: { label: 'Sample size and design prior', question: 'What supports the sizes and the assumed effect?' },
};

export const planSchema = z.object({
  identity: identitySchema.prefault({}),
  endpoint: endpointSchema.prefault({}),
  model: modelSchema.prefault({}),
  /** Whether the pre-specified analysis uses the values in `model.covariates`, or those observed in the trial. */
  primaryCovariates: z
    .enum(['planned', 'observed'], { error: 'The primary covariate values must be planned or observed.' })
    .default('planned'),
  design: designSchema.prefault({ nMax: 100, nStage1: 50, nTreatment: 100 }),
  decision: decisionSchema.prefault({}),
  evaluation: evaluationSchema.prefault({}),
  justifications: justificationsSchema.prefault({}),
});

export type Plan = z.output<typeof planSchema>;

export function defaultPlan(): Plan {
  return planSchema.parse({});
}
