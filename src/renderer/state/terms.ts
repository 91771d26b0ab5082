import { currentBasis } from '../../project/workflow/lookup';
import { termsOf } from '../../presentation/endpoints/registry';
import type { Subject, Terms } from '../../presentation/endpoints/terms';
import { project } from './project.svelte';

/** The terms for an engine's input, which takes its word and unit from the open project. */
export function termsFor({ model, decision }: Subject): Terms {
  return termsOf({ model, decision, endpoint: currentBasis(project.state).plan.endpoint });
}
