import type { Reply } from './reply';

export const CALL_CHANNEL = 'spx:call';
export const EVENT_CHANNEL = 'spx:event';

/** All that the preload gives the page. The page uses it through client.ts, which adds the contract's types. */
export interface Bridge {
  call(name: string, input: unknown): Promise<Reply>;
  /** Returns a function that stops listening. */
  listen(name: string, listener: (payload: unknown) => void): () => void;
  /** Registers a file that the user dropped. The page cannot name a path of its own choosing. */
  dropFile(file: File): Promise<Reply>;
}

export const DROP_CHANNEL = 'spx:drop';
