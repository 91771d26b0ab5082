import type { Progress } from './tasks';

/** The progress of a part of the work, which runs from one share of the whole to another. */
export function between(progress: Progress, from: number, to: number): Progress {
  return (done) => progress(from + done * (to - from));
}

/** Maps items that take about equally long, giving each its part of the progress. */
export function mapWithProgress<Item, Result>(
  items: readonly Item[],
  progress: Progress,
  work: (item: Item, progress: Progress) => Result,
): Result[] {
  return items.map((item, i) => {
    progress(i / items.length);
    return work(item, between(progress, i / items.length, (i + 1) / items.length));
  });
}

/** Progress for a search of about `expected` equal steps, which never runs past the end. */
export function stepper(progress: Progress, expected: number): () => Progress {
  let steps = 0;
  return () => {
    const before = steps++;
    return (done) => progress(1 - Math.exp((-2 * (before + done)) / expected));
  };
}
