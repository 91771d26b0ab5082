import { utilityProcess, type UtilityProcess } from 'electron';
import type { TaskOptions } from '../../ipc/client';
import { fromOutcome, type Outcome } from '../../ipc/outcome';
import { builtFile } from '../built-file';
import type { FromChild, ToChild } from './messages';

interface Pending<Request> {
  request: Request;
  retriesLeft: number;
  onProgress?: (done: number) => void;
  settle: (outcome: Outcome) => void;
}

/** A utility process that starts when first needed and again after a crash. Its requests must be safe to repeat. */
export class ChildProcess<Request> {
  #process: UtilityProcess | null = null;
  #pending = new Map<number, Pending<Request>>();
  #lastId = 0;

  constructor(
    private readonly entry: string,
    private readonly name: string,
  ) {}

  async run(request: Request, { signal, onProgress }: TaskOptions = {}): Promise<unknown> {
    const id = ++this.#lastId;
    const outcome = new Promise<Outcome>((settle) => {
      this.#pending.set(id, { request, retriesLeft: 1, onProgress, settle });
    });
    this.#send({ kind: 'run', id, request });
    signal?.addEventListener('abort', () => {
      if (this.#settle(id, { kind: 'cancelled' })) this.#send({ kind: 'cancel', id });
    });
    return fromOutcome(await outcome);
  }

  start(): UtilityProcess {
    if (this.#process) return this.#process;
    const child = utilityProcess.fork(builtFile('main', this.entry), [], { serviceName: this.name });
    child.on('message', (message: FromChild) => {
      if (message.kind === 'progress') this.#pending.get(message.id)?.onProgress?.(message.done);
      else this.#settle(message.id, message.outcome);
    });
    child.on('exit', () => {
      if (this.#process === child) this.#recover();
    });
    return (this.#process = child);
  }

  /** Ends the process, which frees all that it held in memory, and cancels its requests. */
  stop(): void {
    const child = this.#process;
    this.#process = null;
    // A process that is still starting ignores kill.
    if (child && !child.kill()) child.once('spawn', () => child.kill());
    for (const id of [...this.#pending.keys()]) this.#settle(id, { kind: 'cancelled' });
  }

  #send(message: ToChild<Request>): void {
    this.start().postMessage(message);
  }

  /** False when the request was no longer awaited, so that a stale reply is dropped. */
  #settle(id: number, outcome: Outcome): boolean {
    this.#pending.get(id)?.settle(outcome);
    return this.#pending.delete(id);
  }

  /** Each request is tried once more; one that is caught in a second crash may well be its cause. */
  #recover(): void {
    this.#process = null;
    for (const [id, pending] of [...this.#pending]) {
      if (pending.retriesLeft-- > 0) this.#send({ kind: 'run', id, request: pending.request });
      else this.#settle(id, { kind: 'fault', message: `The ${this.name} stopped twice. Nothing was lost; try again.` });
    }
  }
}
