import { intervalOf } from '../math/arrays';
import { densityPolynomial, ORDER, polynomialAt, polynomialIntegral } from '../math/gauss-legendre';
import type { Posterior } from './posterior';

const NEGLIGIBLE_MASS = 1e-9;

/** A posterior between its nodes: a polynomial density on each panel of the working scale. */
export class SmoothPosterior {
  readonly edges: Float64Array;
  /** The masses held at the two bounds. */
  readonly below: number;
  readonly above: number;
  private readonly cumulative: Float64Array;
  private readonly polynomials: Float64Array;

  constructor(readonly posterior: Posterior) {
    const { masses, grid } = posterior;
    const lastNode = masses.length - 1;
    this.below = posterior.first === 0 ? masses[0] : 0;
    this.above = posterior.last === lastNode ? masses[lastNode] : 0;
    const massOf = (panel: number): number => {
      let mass = 0;
      for (let k = 1; k <= ORDER; k++) mass += masses[ORDER * panel + k];
      return mass;
    };
    let from = Math.max(0, (posterior.first - 1) / ORDER);
    let to = Math.floor(posterior.last / ORDER);
    while (to - from > 1 && massOf(from) < NEGLIGIBLE_MASS) from++;
    while (to - from > 1 && massOf(to - 1) < NEGLIGIBLE_MASS) to--;

    this.edges = grid.edges.subarray(from, to + 1);
    this.cumulative = new Float64Array(to - from + 1).fill(this.below);
    this.polynomials = new Float64Array(ORDER * (to - from));
    for (let p = 0; p < to - from; p++) {
      this.cumulative[p + 1] = this.cumulative[p] + massOf(from + p);
      densityPolynomial(masses, 1 + ORDER * (from + p), this.polynomials, ORDER * p);
    }
  }

  densityAt(theta: number, panel = intervalOf(this.edges, theta)): number {
    const width = this.edges[panel + 1] - this.edges[panel];
    const u = (theta - this.edges[panel]) / width;
    return u >= 0 && u <= 1 ? polynomialAt(this.polynomials, ORDER * panel, u) / width : 0;
  }

  /** P(θ ≤ theta), for a theta between the bounds. */
  cdf(theta: number, panel = intervalOf(this.edges, theta)): number {
    const u = (theta - this.edges[panel]) / (this.edges[panel + 1] - this.edges[panel]);
    if (!(u > 0)) return this.cumulative[panel];
    return this.cumulative[panel] + polynomialIntegral(this.polynomials, ORDER * panel, Math.min(1, u));
  }
}
