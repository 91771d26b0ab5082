import { InputError } from '../../core/input-error';
import { isBlank } from '../../project/schemas/text';
import { settings } from '../state/settings.svelte';

export const ANALYST_PATHS = ['analyst.name', 'analyst.role'];

/** The project refuses a lock or record by nobody. This says so beside the field that is empty. */
export function requireAnalyst(): void {
  const problems = (['name', 'role'] as const)
    .filter((field) => isBlank(settings.analyst[field]))
    .map((field) => ({ path: `analyst.${field}`, message: `Enter your ${field}, for the audit trail.` }));
  problems.push(...settings.analystProblems.map(({ path, message }) => ({ path: `analyst.${path}`, message })));
  if (problems.length > 0) throw new InputError(problems);
}
