import { z } from 'zod';
import { DEFAULT_ENDPOINT, ENDPOINT_NAMES } from '../../engine/endpoints/registry';
import { list } from '../../core/phrases';
import { textSchema } from '../schemas/text';
import { ON_LOG_SCALE } from './registry';

export const endpointNameSchema = z
  .enum(ENDPOINT_NAMES, { error: `The endpoint must be ${list(ENDPOINT_NAMES, 'or')}.` })
  .default(DEFAULT_ENDPOINT.name);

/** What a project is created with. */
export const endpointChoiceSchema = z
  .object({ endpoint: endpointNameSchema, logScale: z.boolean().default(false), unit: textSchema('The unit') })
  .refine(({ endpoint, logScale }) => !logScale || endpoint in ON_LOG_SCALE, {
    path: ['logScale'],
    error: `Only a ${list(Object.keys(ON_LOG_SCALE), 'or')} endpoint can be on the log scale.`,
  });

export type EndpointChoice = z.input<typeof endpointChoiceSchema>;
