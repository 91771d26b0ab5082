import { densityPolynomial, ORDER, polynomialAt, polynomialIntegral } from '../math/gauss-legendre';
import { increasingRoot } from '../math/search';
import { expit } from '../math/special';
import { LOGIT_BOUND } from '../prior/prior';
import type { EffectiveSampleSize, Interval, Summary } from '../results/analysis';
import type { Grid } from './grid';

const polynomial = new Float64Array(ORDER);

/** The equal-tailed 95% interval and the median of any distribution. */
export function intervalFrom(quantile: (probability: number) => number): Interval {
  return { lower: quantile(0.025), median: quantile(0.5), upper: quantile(0.975) };
}

/** The distribution of a response rate, as masses on a grid's nodes from `first` to `last`. */
export class Posterior {
  constructor(
    readonly grid: Grid,
    readonly masses: Float64Array,
    readonly first: number,
    readonly last: number,
    /** The log prior predictive probability of the data, less the binomial coefficient. */
    readonly logEvidence: number,
  ) {}

  /** The expectation of a function that is given at every node of the grid, from `offset` on. */
  expectation(values: Float64Array | Float32Array, offset = 0): number {
    const { masses, last } = this;
    let total = 0;
    for (let i = this.first; i <= last; i++) total += masses[i] * values[offset + i];
    return total;
  }

  moments(): { mean: number; sd: number } {
    const { rates } = this.grid;
    const mean = this.expectation(rates);
    let variance = 0;
    for (let i = this.first; i <= this.last; i++) variance += this.masses[i] * (rates[i] - mean) ** 2;
    return { mean, sd: Math.sqrt(variance) };
  }

  logitQuantile(probability: number): number {
    const { masses } = this;
    const { edges } = this.grid;
    let wanted = probability - (this.first === 0 ? masses[0] : 0);
    if (wanted <= 0) return -LOGIT_BOUND;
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
    return LOGIT_BOUND;
  }

  quantile(probability: number): number {
    return expit(this.logitQuantile(probability));
  }

  summary(): Summary {
    return { ...this.moments(), ...intervalFrom((probability) => this.quantile(probability)) };
  }
}

/** The size of the Beta distribution with these moments, and how much of it is not the trial's own patients. */
export function effectiveSampleSize({ mean, sd }: { mean: number; sd: number }, patients: number): EffectiveSampleSize {
  const total = sd > 0 ? Math.max(0, (mean * (1 - mean)) / sd ** 2 - 1) : patients;
  return { total, borrowed: total - patients };
}
