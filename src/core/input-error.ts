import type { z } from 'zod';

export interface Problem {
  /** Dotted path of the field at fault, such as `control.responders`; empty when no single field is. */
  path: string;
  /** A sentence that names the cause and the fix, readable without the path. */
  message: string;
}

/** A fault in what the user gave, as opposed to a bug. Every layer throws it; forms place its problems by path. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: Problem[];

  constructor(problems: Problem[] | string, path = '') {
    const list = typeof problems === 'string' ? [{ path, message: problems }] : problems;
    super(list.map((problem) => problem.message).join('\n'));
    this.problems = list;
  }
}

/** Parses a value, or throws an InputError that lists all of its problems. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(result.error.issues.map((issue) => ({ path: issue.path.join('.'), message: issue.message })));
}
