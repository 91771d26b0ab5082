import { Worker } from 'node:worker_threads';
import type { FromChild } from '../processes/messages';
import type { EngineRequest, ThreadRequest } from './messages';

/** One thread with an engine of its own, and the tasks that wait for it in order. */
export class Lane {
  #thread: Worker | null = null;
  #waiting: ThreadRequest[] = [];
  #running: ThreadRequest | null = null;

  constructor(
    private readonly entry: URL,
    private readonly report: (message: FromChild) => void,
  ) {}

  add(id: number, request: EngineRequest): void {
    this.#waiting.push({ ...request, id, cancelFlag: new Int32Array(new SharedArrayBuffer(4)) });
    this.#runNext();
  }

  cancel(id: number): void {
    this.#waiting = this.#waiting.filter((request) => request.id !== id);
    if (this.#running?.id === id) Atomics.store(this.#running.cancelFlag, 0, 1);
  }

  start(): Worker {
    if (this.#thread) return this.#thread;
    const thread = new Worker(this.entry);
    thread.on('message', (message: FromChild) => this.#receive(message));
    // A thread that runs out of memory ends alone; the next task gets a new one.
    thread.on('error', ({ message }: Error) => {
      this.#thread = null;
      if (this.#running) this.#receive({ kind: 'finished', id: this.#running.id, reply: { kind: 'fault', message } });
    });
    return (this.#thread = thread);
  }

  #receive(message: FromChild): void {
    this.report(message);
    if (message.kind === 'progress') return;
    this.#running = null;
    this.#runNext();
  }

  #runNext(): void {
    if (this.#running) return;
    this.#running = this.#waiting.shift() ?? null;
    if (this.#running) this.start().postMessage(this.#running);
  }
}
