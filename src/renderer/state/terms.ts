import { currentBasis } from '../../project/workflow/lookup';
import { termsOf } from '../../report/endpoints/registry';
import type { Subject, Terms } from '../../report/endpoints/terms';
import { project } from './project.svelte';

/** The terms for an engine's input, which takes its word and unit from the open project. */
export function termsFor({ model, decision }: Subject): Terms {
  return termsOf({ model, decision, endpoint: currentBasis(project.state).plan.endpoint });
}
