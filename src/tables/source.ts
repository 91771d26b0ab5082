import { z } from 'zod';

/** What a project keeps of a file that it took data from. */
export const sourceSchema = z.object({
  name: z.string().min(1),
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
});

export type Source = z.output<typeof sourceSchema>;

export const DELIMITERS = ['comma', 'semicolon', 'tab', 'pipe', 'space'] as const;
export type Delimiter = (typeof DELIMITERS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** How a file becomes cells. What is absent is detected. */
export const readOptionsSchema = z.object({
  /** A sheet's name, or its position from 1. */
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  delimiter: z.enum(DELIMITERS, { error: `The delimiter must be one of ${DELIMITERS.join(', ')}.` }).optional(),
  /** Settles numbers such as 1,234 that can be read in two ways. */
  decimal: z.enum(DECIMAL_MARKS, { error: 'The decimal mark must be point or comma.' }).optional(),
});

export type ReadOptions = z.output<typeof readOptionsSchema>;
