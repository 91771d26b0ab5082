import { z } from 'zod';
import { analystSchema } from '../project/schemas/analyst';

export const settingsSchema = z.object({ analyst: analystSchema, theme: z.enum(['system', 'light', 'dark']) });

export type Settings = z.output<typeof settingsSchema>;
