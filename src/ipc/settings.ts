import { z } from 'zod';

const line = (label: string): z.ZodString =>
  z.string().trim().max(200, `${label} can have at most 200 characters; shorten it.`);

export const settingsSchema = z.object({
  /** Who the audit trail names. Empty until the user says. */
  analyst: z.object({ name: line('The name'), role: line('The role') }),
  theme: z.enum(['system', 'light', 'dark']),
});

export type Settings = z.output<typeof settingsSchema>;
