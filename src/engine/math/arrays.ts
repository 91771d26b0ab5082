export type Span = readonly [from: number, to: number];

/** Rid of float noise, such as 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(10));
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function sampleSd(values: readonly number[]): number {
  if (values.length < 2) return 0;
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** `count` evenly spaced values, both ends included, rid of float noise such as 0.30000000000000004. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  if (count === 1 || from === to) return [from];
  return Array.from({ length: count }, (_, i) => Number((from + ((to - from) * i) / (count - 1)).toPrecision(12)));
}

export function maxBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best));
}

/** The index i with sorted[i] ≤ value < sorted[i + 1], held within the first and last interval. */
export function intervalOf(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Quantiles of weighted values. The probabilities must ascend. */
export function weightedQuantiles(
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
  probabilities: readonly number[],
): number[] {
  const order = new Uint32Array(values.length).map((_, i) => i).sort((a, b) => values[a] - values[b]);
  const total = order.reduce((partial, i) => partial + weights[i], 0);
  let position = 0;
  let reached = weights[order[0]];
  return probabilities.map((probability) => {
    while (reached < probability * total && position < order.length - 1) reached += weights[order[++position]];
    return values[order[position]];
  });
}
