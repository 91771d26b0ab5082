import { z } from 'zod';

const field = (label: string): z.ZodDefault<z.ZodString> =>
  z.string().trim().max(200, `${label} is longer than 200 characters. Shorten it.`).default('');

/** Both may be empty while editing. Locking, amending and recording need both. */
export const analystSchema = z.object({ name: field("The analyst's name"), role: field("The analyst's role") });

export type Analyst = z.output<typeof analystSchema>;

export function isNamed({ name, role }: Analyst): boolean {
  return name.trim() !== '' && role.trim() !== '';
}
