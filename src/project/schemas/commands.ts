import { z } from 'zod';
import { historySchema } from '../../engine/inputs/history';
import { decisionSchema, designSchema } from '../../engine/inputs/design';
import { evaluationSchema } from '../../engine/inputs/evaluation';
import { modelSchema } from '../../engine/inputs/model';
import { sourceSchema } from '../../tables/source';
import { finalDraftSchema, historyDraftSchema, interimDraftSchema } from './drafts';
import { justificationKeySchema, planSchema } from './plan';
import { textSchema } from './text';

/** Whether the analyst was shown the assumptions that they did not enter, and accepts them. */
const confirmAssumptions = z.boolean().default(false);

/** Everything that changes a project. */
export const commandSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('setHistory'),
    /** The whole new history. The audit entry lists what changed, trial by trial. */
    history: historySchema,
    /** The file or project that trials were taken from. */
    source: sourceSchema.nullable().default(null),
    /** Opens the audit entry's summary, such as "Undo". */
    description: textSchema('The description'),
  }),
  /** Unaudited, since it reaches no result. */
  z.object({ type: z.literal('saveHistoryDraft'), draft: historyDraftSchema }),
  /** After a lock this prepares an amendment: analyses keep to the locked version. */
  z.object({ type: z.literal('setPlan'), plan: planSchema }),
  z.object({
    type: z.literal('applyCalibration'),
    target: z.enum(['threshold', 'weight', 'size']),
    model: modelSchema,
    design: designSchema,
    decision: decisionSchema,
    /** What the calibration was judged on. An automatic range or effect could move with the calibrated value. */
    evaluation: evaluationSchema.optional(),
  }),
  /** Says that a justification holds, although values that it speaks of have changed. */
  z.object({ type: z.literal('reaffirmJustification'), key: justificationKeySchema }),
  z.object({ type: z.literal('lockPlan'), confirmAssumptions }),
  z.object({ type: z.literal('amendPlan'), reason: textSchema('The reason'), confirmAssumptions }),
  /** Returns the plan and the history to the latest locked version. */
  z.object({ type: z.literal('discardChanges') }),
  z.object({ type: z.literal('saveInterimDraft'), draft: interimDraftSchema }),
  z.object({ type: z.literal('saveFinalDraft'), draft: finalDraftSchema }),
  z.object({ type: z.literal('discardDraft'), stage: z.enum(['interim', 'final']) }),
  z.object({ type: z.literal('recordInterim'), draft: interimDraftSchema }),
  z.object({ type: z.literal('recordFinal'), draft: finalDraftSchema }),
]);

export type Command = z.input<typeof commandSchema>;
export type ParsedCommand = z.output<typeof commandSchema>;
export type CommandOf<Type extends ParsedCommand['type']> = Extract<ParsedCommand, { type: Type }>;
