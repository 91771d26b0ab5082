import { z } from 'zod';

export const COMPARISON_SIGNS = { '>=': '≥', '>': '>', '<=': '≤', '<': '<' } as const;
export type Comparison = keyof typeof COMPARISON_SIGNS;

export const RESPONSE_BLANKS = ['non-responder', 'responder'] as const;

export const RESPONSE_KEYS = {
  response: z.string().nullable().default(null),
  /** The values that count as a response, unless there is a threshold. Empty when none of those in the file does. */
  responderValues: z.array(z.string()).nullable().default(null),
  threshold: z
    .object({ comparison: z.enum(['>=', '>', '<=', '<']), value: z.number() })
    .nullable()
    .default(null),
};
