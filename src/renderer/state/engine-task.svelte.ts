import { untrack } from 'svelte';
import type { Problem } from '../../core/input-error';
import {
  parseTaskInput,
  type ParsedTaskInput,
  type TaskInput,
  type TaskName,
  type TaskOutputs,
} from '../../engine/tasks';
import { runTask } from '../../ipc/client';
import { Cancelled } from '../../ipc/reply';
import { messageAt, problemsOf } from './problems';

export type CheckedTaskInput<Name extends TaskName> = ParsedTaskInput<Name>;
export type TaskStatus = 'idle' | 'running' | 'done' | 'failed' | 'cancelled';

interface Reply<Name extends TaskName> {
  key: string;
  input: CheckedTaskInput<Name>;
  output: TaskOutputs[Name];
}

/** Keeps an engine task's result in step with its input. A reply to an older input is never taken for the result. */
export class EngineTask<Name extends TaskName> {
  /** The last reply, with the input that it answers. It is out of date unless the status is `done`. */
  reply = $state.raw<Reply<Name> | null>(null);
  progress = $state<number | null>(null);

  readonly #name: Name;
  readonly #input: () => TaskInput<Name> | null;
  #stopped = $state.raw<{ key: string; problems: Problem[] } | null>(null);
  #abort = new AbortController();

  readonly #request = $derived.by((): { input?: CheckedTaskInput<Name>; problems: Problem[] } => {
    const input = this.#input();
    try {
      if (input === null) return { problems: [] };
      return { input: parseTaskInput(this.#name, input), problems: [] };
    } catch (error) {
      return { problems: problemsOf(error) };
    }
  });
  readonly #key = $derived(this.#request.input ? JSON.stringify(this.#request.input) : null);

  /** What is wrong with the input, or why the engine failed. */
  readonly problems: Problem[] = $derived(
    this.#stopped && this.#stopped.key === this.#key ? this.#stopped.problems : this.#request.problems,
  );

  readonly status = $derived.by((): TaskStatus => {
    if (this.problems.length > 0) return 'failed';
    if (this.#key === null) return 'idle';
    if (this.reply?.key === this.#key) return 'done';
    return this.#stopped?.key === this.#key ? 'cancelled' : 'running';
  });

  /** The result for the present input, or null. */
  readonly result: TaskOutputs[Name] | null = $derived(this.status === 'done' && this.reply ? this.reply.output : null);

  constructor(name: Name, input: () => TaskInput<Name> | null) {
    this.#name = name;
    this.#input = input;
    $effect(() => {
      if (this.#key !== null) untrack(() => this.retry());
      return () => this.cancel();
    });
  }

  /** Whether running the same input again could end differently. */
  get canRetry(): boolean {
    return this.#key !== null && this.problems.every(({ path }) => path === '');
  }

  error(path: string): string | undefined {
    return messageAt(this.problems, path);
  }

  cancel(): void {
    this.#abort.abort();
  }

  retry(): void {
    const key = this.#key;
    const input: unknown = this.#request.input;
    this.#stopped = null;
    if (key === null || !input || this.reply?.key === key) return;
    const abort = (this.#abort = new AbortController());
    this.progress = null;
    const options = { signal: abort.signal, onProgress: (done: number) => (this.progress = done) };
    runTask(this.#name, input as TaskInput<Name>, options).then(
      (output) => (this.reply = { key, input: input as CheckedTaskInput<Name>, output }),
      (error: unknown) => {
        if (abort === this.#abort)
          this.#stopped = { key, problems: error instanceof Cancelled ? [] : problemsOf(error) };
      },
    );
  }
}

/** Call it while a component initialises. `input` gives null while there is nothing to ask. */
export function engineTask<Name extends TaskName>(name: Name, input: () => TaskInput<Name> | null): EngineTask<Name> {
  return new EngineTask(name, input);
}
