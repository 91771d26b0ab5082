import { z } from 'zod';
import { grouped } from '../../core/phrases';

const LONGEST_TEXT = 20_000;

/** Free text, empty unless given. It is not trimmed, because it is saved while the user is still typing. */
export function textSchema(label: string): z.ZodDefault<z.ZodString> {
  return z
    .string({ error: `${label} must be text.` })
    .max(LONGEST_TEXT, `${label} is longer than ${grouped(LONGEST_TEXT)} characters. Shorten it.`)
    .default('');
}

export function isBlank(text: string): boolean {
  return text.trim() === '';
}
