import { InputError } from '../../core/input-error';
import type { Command } from '../../project/schemas/commands';
import { reviewLock, type LockReview } from '../../project/workflow/lock-review';
import { historyEditor } from '../history/history-editor.svelte';
import { requireAnalyst } from '../shell/analyst';
import { planEditor } from '../state/plan-editor.svelte';
import { project } from '../state/project.svelte';

/** The project's own review, and the fields on screen that could not be saved: a lock would miss those. */
export function reviewTypedPlan(): LockReview {
  const review = reviewLock({
    ...project.state,
    plan: { ...planEditor.plan, writtenFor: project.state.plan.writtenFor },
  });
  const rows = historyEditor.unfinished ? [{ path: 'history', message: historyEditor.unfinished }] : [];
  return { ...review, problems: [...rows, ...planEditor.problems, ...review.problems] };
}

/** It confirms the assumptions, so `LockAssumptions` must be on the screen. */
export async function lockOrAmend(command: Extract<Command, { type: 'lockPlan' | 'amendPlan' }>): Promise<void> {
  const { problems } = reviewTypedPlan();
  if (problems.length > 0) throw new InputError(problems);
  requireAnalyst();
  await project.run({ ...command, confirmAssumptions: true });
}
