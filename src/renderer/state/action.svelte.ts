import type { Problem } from '../../core/input-error';
import { Cancelled } from '../../ipc/reply';
import { toasts } from '../ui/toasts.svelte';
import { messageAt, messagesOf, problemsOf } from './problems';

/** The state of a form's submission. A second press while it runs is ignored. */
export class Action {
  busy = $state(false);
  problems = $state.raw<Problem[]>([]);

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.problems = [];
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Cancelled)) this.problems = problemsOf(error);
    } finally {
      this.busy = false;
    }
  }

  error(path: string): string | undefined {
    return messageAt(this.problems, path);
  }

  /** The messages that no field shows. */
  others(...shownPaths: string[]): string[] {
    return messagesOf(this.problems.filter(({ path }) => !shownPaths.includes(path)));
  }
}

/** Runs work that has no form of its own to show a failure in. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) toasts.show(messagesOf(problemsOf(error)).join('\n'), 'danger');
  }
}
