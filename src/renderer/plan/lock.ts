import { InputError, type Problem } from '../../engine/input-error';
import type { Command } from '../../project/schemas/commands';
import { reviewLock, type LockReview } from '../../project/workflow/lock-review';
import { requireAnalyst } from '../shell/analyst';
import { planEditor } from '../state/plan-editor.svelte';
import { project } from '../state/project.svelte';

/** The project's own review, and the fields on screen that could not be saved: a lock would miss those. */
export function reviewTypedPlan(): LockReview {
  const review = reviewLock({ ...project.state, plan: planEditor.plan });
  return { ...review, problems: [...planEditor.problems, ...review.problems] };
}

export async function lockOrAmend(command: Extract<Command, { type: 'lockPlan' | 'amendPlan' }>): Promise<void> {
  const problems: Problem[] = reviewTypedPlan().problems;
  if (problems.length > 0) throw new InputError(problems);
  requireAnalyst();
  await project.run(command);
}
