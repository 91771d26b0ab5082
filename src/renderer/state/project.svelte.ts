import { SvelteSet } from 'svelte/reactivity';
import { call } from '../../ipc/client';
import type { Command } from '../../project/schemas/commands';
import type { ProjectState } from '../../project/schemas/state';
import { messagesOf, problemsOf } from './problems';

/** Keeps each part that did not change, so that what is derived from it is not redone. */
function sharing(before: ProjectState | null, after: ProjectState): ProjectState {
  if (!before) return after;
  const parts = Object.entries(after).map(([key, part]) => {
    const old = before[key as keyof ProjectState];
    return [key, JSON.stringify(old) === JSON.stringify(part) ? old : part];
  });
  return Object.fromEntries(parts) as ProjectState;
}

/** All of a plan that can be typed. The project alone keeps the rest, so a change there must not undo any typing. */
const settingsOf = (plan: ProjectState['plan']): string => JSON.stringify({ ...plan, writtenFor: null });

class ProjectStore {
  isOpen = $state(false);
  /** Rises whenever another file is opened. */
  opened = $state(0);
  /** Rises whenever a command other than typing changes the plan. */
  planReplaced = $state(0);
  /** Why edits are not reaching the file; null while all is well. */
  saveFailure = $state<string | null>(null);
  /** The saves of edits that are not in the file yet. */
  readonly pending = new SvelteSet<() => Promise<void>>();

  #state = $state.raw<ProjectState | null>(null);
  #flushed: Promise<unknown> = Promise.resolve();

  /** What the file holds. It outlives a close, for the screens that are being taken down. */
  get state(): ProjectState {
    if (!this.#state) throw new Error('No project is open.');
    return this.#state;
  }

  get readOnly(): boolean {
    return this.state.readOnly !== null;
  }

  show(state: ProjectState | null): void {
    this.pending.clear();
    this.saveFailure = null;
    this.#state = state ?? this.#state;
    this.isOpen = state !== null;
    this.opened += 1;
    this.planReplaced += 1;
  }

  /** Takes a newer state of the same project, as after an export. */
  update(state: ProjectState): void {
    this.#state = sharing(this.#state, state);
  }

  async refresh(): Promise<void> {
    const state = await call('project.current');
    if (state) this.update(state);
  }

  /** Saves the pending edits, then runs the command. Rejects when it is refused or fails: show the error. */
  async run(command: Command): Promise<void> {
    await this.flush();
    const { plan } = this.state;
    await this.send(command);
    if (settingsOf(this.state.plan) !== settingsOf(plan)) this.planReplaced += 1;
  }

  /** For pending saves only, which must not wait on themselves. */
  async send(command: Command): Promise<void> {
    try {
      this.update(await call('project.run', command));
    } catch (error) {
      // The command may have failed because another program changed the file.
      await this.refresh().catch(() => undefined);
      throw error;
    }
  }

  /** Writes every pending edit. One that fails stays pending. */
  flush(): Promise<void> {
    const flushed = this.#flushed.then(async () => {
      try {
        for (const save of this.pending) await save();
        this.saveFailure = null;
      } catch (error) {
        this.saveFailure = messagesOf(problemsOf(error)).join(' ');
        throw error;
      }
    });
    this.#flushed = flushed.catch(() => undefined);
    return flushed;
  }

  /** Like `flush`, where the banner is all that a failure needs. */
  saveNow(): void {
    this.flush().catch(() => undefined);
  }
}

export const project = new ProjectStore();
