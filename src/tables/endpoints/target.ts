import { z } from 'zod';
import { ENDPOINT_NAMES } from '../../engine/endpoints/registry';

/** What a history is read for: the model's endpoint with its own settings, and the trial's unit. */
export const targetSchema = z.object({
  model: z.looseObject({ endpoint: z.enum(ENDPOINT_NAMES).optional() }),
  unit: z.string().optional(),
});

export type Target = z.output<typeof targetSchema>;

export function targetOf(plan: { model: object; endpoint?: object }): Target {
  const { model, unit } = targetSchema.parse({ ...plan.endpoint, model: plan.model });
  const isSetting = ([key, value]: [string, unknown]): boolean => key === 'endpoint' || typeof value === 'boolean';
  return { model: Object.fromEntries(Object.entries(model).filter(isSetting)), unit: unit?.trim() };
}
