import type { DesignInput } from '../../engine/inputs/tasks';
import { designInput } from '../../project/workflow/engine-input';
import { planEditor } from '../state/plan-editor.svelte';
import { project } from '../state/project.svelte';

/** The plan as it is being typed, for the engine's design tasks. */
export function typedDesign(): DesignInput {
  return designInput({ plan: planEditor.plan, history: project.state.history });
}
