import type { Progress } from '../engine/tasks';

const DELAY_MS = 500;
const ERASE_LINE = '\r\x1b[K';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;

/** Shows how far slow work has got, on a line that is erased afterwards. Redirected output gets none of it. */
export function withProgressLine<Result>(
  work: (progress: Progress) => Result,
  terminal: Terminal = process.stderr,
): Result {
  const start = performance.now();
  let shown = '';
  try {
    return work((done) => {
      if (!terminal.isTTY || performance.now() - start < DELAY_MS) return;
      const line = `Calculating: ${Math.floor(100 * done)}%`;
      if (line !== shown) terminal.write(ERASE_LINE + (shown = line));
    });
  } finally {
    if (shown !== '') terminal.write(ERASE_LINE);
  }
}
