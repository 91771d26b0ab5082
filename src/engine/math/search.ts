/**
 * The root of an increasing function within [low, high], by Newton steps that fall back on bisection whenever they
 * leave the bracket or stop shrinking. Without a root there, the nearer end is approached.
 */
export function increasingRoot(
  evaluate: (x: number) => [value: number, slope: number],
  { low, high, start, tolerance }: { low: number; high: number; start: number; tolerance: number },
): number {
  let x = Math.min(high, Math.max(low, start));
  let lastStep = Infinity;
  let stepBefore = Infinity;
  for (let iteration = 0; iteration < 200; iteration++) {
    const [value, slope] = evaluate(x);
    if (value === 0) break;
    if (value > 0) high = x;
    else low = x;
    let next = x - value / slope;
    if (!(next >= low && next <= high && Math.abs(next - x) <= stepBefore / 2)) next = (low + high) / 2;
    stepBefore = lastStep;
    lastStep = Math.abs(next - x);
    x = next;
    if (lastStep <= tolerance) break;
  }
  return x;
}

/** The first integer in (failing, passing] that passes, given that `failing` fails and `passing` passes. */
export function firstPassing(failing: number, passing: number, passes: (value: number) => boolean): number {
  while (Math.abs(passing - failing) > 1) {
    const middle = Math.floor((failing + passing) / 2);
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
