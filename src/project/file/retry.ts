import { errorCode } from './file-errors';

/** In milliseconds, about two seconds in all: less than another process waits for a project's lock. */
const PAUSES = [10, 20, 50, 100, 200, 400, 600, 700];

/** How Windows refuses a file that another program has open. */
export function mayBeInUse(error: unknown): boolean {
  return /^(EPERM|EBUSY|EACCES)$/.test(errorCode(error));
}

/** Virus scanners, indexers and syncing tools hold a file for a moment, above all a new one. */
export function retryingWhileInUse(work: () => void): void {
  for (const pause of PAUSES) {
    try {
      return work();
    } catch (error) {
      if (!mayBeInUse(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  work();
}
