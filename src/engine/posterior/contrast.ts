import { NODES, ORDER, WEIGHTS } from '../math/gauss-legendre';
import { increasingRoot } from '../math/search';
import { clamp, normalQuantile } from '../math/special';
import type { Interval } from '../results/analysis';
import { intervalFrom } from './posterior';
import type { SmoothPosterior } from './smooth-posterior';

/** A comparison of two arms, of the form g(θ_first) − g(θ_second) for an increasing g. */
export interface Scale {
  transform(theta: number): number;
  /** The θ whose transform lies `by` above that of θ; infinite when there is none. */
  shift(theta: number, by: number): number;
  /** No contrast is larger than the limit; one of this magnitude is large. */
  limit: number;
  magnitude: number;
}

/** g(θ) = unit·θ */
export function linearScale(unit: number, bound: number): Scale {
  return {
    transform: (theta) => unit * theta,
    shift: (theta, by) => theta + by / unit,
    limit: 2 * bound * unit,
    magnitude: unit,
  };
}

/** The posterior of g(θ_first) − g(θ_second), for independent arms. */
export class Contrast {
  constructor(
    private readonly first: SmoothPosterior,
    private readonly second: SmoothPosterior,
    private readonly scale: Scale,
  ) {}

  /**
   * P(contrast ≤ value) = ∫ f_second(θ) · F_first(shift(θ, value)) dθ. The range is cut at the panel edges of both
   * arms, so the rule stays exact when one arm is far narrower than the other, or piles up at a bound.
   */
  cdf(value: number): number {
    const { first, second, scale } = this;
    const { bound } = first.posterior.grid;
    const lastPanel = first.edges.length - 2;
    const firstCdf = (theta: number, panel?: number): number => {
      if (theta < -bound) return 0;
      return theta > bound ? 1 : first.cdf(theta, panel);
    };
    // Mass at the same bound in both arms is a tie, which goes either way.
    const atBound = (theta: number): number =>
      (firstCdf(scale.shift(theta, value) - 1e-9) + firstCdf(scale.shift(theta, value) + 1e-9)) / 2;
    let total = second.below * atBound(-bound) + second.above * atBound(bound);

    let passed = 0;
    let cut = scale.shift(first.edges[0], -value);
    for (let panel = 0; panel < second.edges.length - 1; panel++) {
      for (let from = second.edges[panel]; from < second.edges[panel + 1];) {
        while (cut <= from) cut = ++passed < first.edges.length ? scale.shift(first.edges[passed], -value) : Infinity;
        const to = Math.min(cut, second.edges[panel + 1]);
        const firstPanel = clamp(passed - 1, 0, lastPanel);
        for (let k = 0; k < ORDER; k++) {
          const theta = from + NODES[k] * (to - from);
          const mass = WEIGHTS[k] * (to - from) * second.densityAt(theta, panel);
          total += mass * firstCdf(scale.shift(theta, value), firstPanel);
        }
        from = to;
      }
    }
    return clamp(total, 0, 1);
  }

  /** By secant steps on the probit scale, where the distribution function is nearly a straight line. */
  quantile(probability: number): number {
    const { first, second, scale } = this;
    const at = ({ posterior }: SmoothPosterior, p: number): number => scale.transform(posterior.thetaQuantile(p));
    const [firstMedian, secondMedian] = [at(first, 0.5), at(second, 0.5)];
    const tail = probability === 0.5 ? 0.8413 : probability;
    const reach = Math.hypot(at(first, tail) - firstMedian, at(second, 1 - tail) - secondMedian);
    const spread = Math.max(1e-12 * scale.magnitude, reach / Math.abs(normalQuantile(tail)));
    const target = normalQuantile(probability);
    let previous: { value: number; miss: number } | undefined;
    return increasingRoot(
      (value) => {
        const miss = normalQuantile(clamp(this.cdf(value), 1e-9, 1 - 1e-9)) - target;
        const slope = previous ? (miss - previous.miss) / (value - previous.value) : 1 / spread;
        previous = { value, miss };
        return [miss, slope];
      },
      {
        low: -scale.limit,
        high: scale.limit,
        start: firstMedian - secondMedian + target * spread,
        tolerance: 3e-4 * spread,
      },
    );
  }

  interval(): Interval {
    return intervalFrom((probability) => this.quantile(probability));
  }
}
