export interface Measurement {
  name: string;
  value: number;
  unit: string;
  /** The most that the value may be; absent for a figure that is only reported. */
  limit?: number;
}

/** The median time of the runs in milliseconds. Each run gets its index, so that it can avoid a cache. */
export function medianMilliseconds(runs: number, work: (run: number) => unknown): number {
  const times = Array.from({ length: runs }, (_, run) => {
    const start = performance.now();
    work(run);
    return performance.now() - start;
  });
  return median(times);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
