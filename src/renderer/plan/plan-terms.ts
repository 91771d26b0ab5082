import { termsOf } from '../../presentation/endpoints/registry';
import type { Subject, Terms } from '../../presentation/endpoints/terms';
import type { PlanForm } from '../state/plan-editor.svelte';

/** The terms for a result, which follows the input that gave it. The word and the unit are the form's, as typed. */
export function planTerms({ plan }: PlanForm, { model, decision }: Subject): Terms {
  return termsOf({ model, decision, endpoint: plan.endpoint });
}
