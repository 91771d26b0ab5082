import type { Arm, Shape } from '../endpoints/endpoint';
import type { Family } from '../endpoints/family';
import { intervalOf, sum } from '../math/arrays';
import { densityPolynomial, ORDER, polynomialAt, polynomialIntegral } from '../math/gauss-legendre';
import { increasingRoot } from '../math/search';
import type { EffectiveSampleSize, Interval, Summary } from '../results/analysis';
import type { Grid } from './grid';

/** A moment counts as infinite when the mass that is held at the bounds makes up more than this share of it. */
const SHARE_AT_BOUNDS = 1e-4;

export type Moments = Pick<Summary<Shape>, 'mean' | 'sd'>;

const polynomial = new Float64Array(ORDER);

/** The equal-tailed 95% interval and the median of any distribution. */
export function intervalFrom(quantile: (probability: number) => number): Interval {
  return { lower: quantile(0.025), median: quantile(0.5), upper: quantile(0.975) };
}

/** The distribution of an arm's true value, as masses on a grid's nodes from `first` to `last`. */
export class Posterior {
  constructor(
    readonly grid: Grid,
    readonly masses: Float64Array,
    readonly first: number,
    readonly last: number,
    /** The log prior predictive probability of the data, less the family's `logWays`. */
    readonly logEvidence: number,
    /** The value's moments of this order and above are infinite, however far the fit's draws happened to reach. */
    private readonly infiniteFrom: number,
  ) {}

  /** The expectation of a function that is given at every node of the grid, from `offset` on. */
  expectation(values: Float64Array | Float32Array, offset = 0): number {
    const { masses, last } = this;
    let total = 0;
    for (let i = this.first; i <= last; i++) total += masses[i] * values[offset + i];
    return total;
  }

  /** Of the value, or of another function that is given at every node. */
  moments(values = this.grid.values): { mean: number; sd: number } {
    const mean = this.expectation(values);
    let variance = 0;
    for (let i = this.first; i <= this.last; i++) variance += this.masses[i] * (values[i] - mean) ** 2;
    return { mean, sd: Math.sqrt(variance) };
  }

  /**
   * The moments, with null for one that the tails make infinite. Where the function still grows at a bound, the mass
   * beyond would add more the farther out the bound lay.
   */
  finiteMoments(values = this.grid.values): Moments {
    const { masses, first, last } = this;
    const { mean, sd } = this.moments(values);
    const top = values.length - 1;
    const grows = (end: number, inner: number): boolean =>
      Math.abs(values[end] - values[inner]) > 1e-6 * Math.abs(values[top] - values[0]);
    const ends = [
      ...(first === 0 && grows(0, ORDER) ? [0] : []),
      ...(last === top && grows(top, top - ORDER) ? [top] : []),
    ];
    const infiniteFrom = values === this.grid.values ? this.infiniteFrom : Infinity;
    if (ends.length === 0 && infiniteFrom === Infinity) return { mean, sd };
    const median = values[intervalOf(this.grid.thetas, this.thetaQuantile(0.5))];
    const isFinite = (power: number): boolean => {
      const term = (i: number): number => masses[i] * Math.abs(values[i] - median) ** power;
      let total = 0;
      for (let i = first; i <= last; i++) total += term(i);
      return power < infiniteFrom && sum(ends.map(term)) <= SHARE_AT_BOUNDS * total;
    };
    const hasMean = isFinite(1);
    return { mean: hasMean ? mean : null, sd: hasMean && isFinite(2) ? sd : null };
  }

  thetaQuantile(probability: number): number {
    const { masses } = this;
    const { edges, bound } = this.grid;
    let wanted = probability - (this.first === 0 ? masses[0] : 0);
    if (wanted <= 0) return -bound;
    for (let node = Math.max(1, this.first); node + ORDER - 1 <= this.last; node += ORDER) {
      let mass = 0;
      for (let k = 0; k < ORDER; k++) mass += masses[node + k];
      if (mass < wanted) {
        wanted -= mass;
        continue;
      }
      densityPolynomial(masses, node, polynomial, 0);
      const within = increasingRoot(
        (u) => [polynomialIntegral(polynomial, 0, u) - wanted, polynomialAt(polynomial, 0, u)],
        { low: 0, high: 1, start: wanted / mass, tolerance: 1e-5 },
      );
      const panel = (node - 1) / ORDER;
      return edges[panel] + within * (edges[panel + 1] - edges[panel]);
    }
    return bound;
  }

  quantile(probability: number): number {
    return this.grid.valueAt(this.thetaQuantile(probability));
  }

  summary(): Summary<Shape> {
    return { ...this.finiteMoments(), ...intervalFrom((probability) => this.quantile(probability)) };
  }
}

/** How many patients like the arm's these moments are worth, and how many of them are not its own. */
export function effectiveSampleSize(family: Family, { mean, sd }: Moments, arm: Arm): EffectiveSampleSize<null> {
  const total = mean === null || sd === null ? null : family.effectiveSize({ mean, sd }, arm);
  return { total, borrowed: total === null ? null : total - arm.patients };
}

/** The same for an arm with patients, whose posterior has every moment. */
export function sizeWithData(family: Family, posterior: Posterior, arm: Arm): EffectiveSampleSize {
  const total = family.effectiveSize(posterior.moments(), arm)!;
  return { total, borrowed: total - arm.patients };
}
