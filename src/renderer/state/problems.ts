import type { z } from 'zod';
import { InputError, parseInput, type Problem } from '../../core/input-error';

/** What to tell the user about any error. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof InputError) return error.problems;
  return [{ path: '', message: error instanceof Error ? error.message : String(error) }];
}

export function problemsIn(schema: z.ZodType, value: unknown): Problem[] {
  try {
    parseInput(schema, value);
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}

/** The message for the field at a dotted path. */
export function messageAt(problems: readonly Problem[], path: string): string | undefined {
  return problems.find((problem) => problem.path === path)?.message;
}

export function messagesOf(problems: readonly Problem[]): string[] {
  return [...new Set(problems.map(({ message }) => message))];
}
