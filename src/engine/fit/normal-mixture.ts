import { weightedQuantiles } from '../math/arrays';
import { clamp, normalCdf, SQRT_TWO_PI } from '../math/special';

/** A normal distribution, bent by an Edgeworth series where the higher cumulants are not zero. */
export interface Kernel {
  mean: number;
  variance: number;
  thirdCumulant: number;
  fourthCumulant: number;
}

/** The lattices' spacings run through this many powers of two, from the finest. */
const FINEST_LEVEL = -18;
const LEVELS = 44;
/** A lattice's own normals have this SD, in spacings: enough for their sum to be smooth to 1 part in 100,000. */
const SD = 1.15;
const VARIANCE = SD * SD;
/** A kernel's mean lies within this many points of the centre, and its tails within 48 more. */
const REACH = 320;
const MIDDLE = REACH + 48;
/** Sums over a kernel, and over a lattice's normals, stop at so many SDs. */
const KERNEL_SDS = 9;
const DENSITY_SDS = 10;
const FARTHEST = 2 ** (FINEST_LEVEL + LEVELS - 2);

/** Weights of equally wide normals at evenly spaced points. */
class Lattice {
  readonly weights = new Float64Array(2 * MIDDLE);
  first = 2 * MIDDLE;
  last = -1;

  constructor(readonly spacing: number) {}

  cover(first: number, last: number): void {
    if (first < this.first) this.first = first;
    if (last > this.last) this.last = last;
  }

  /** Adds a small variance (in squared spacings) with a five-point stencil that adds no kurtosis. */
  widen(variance: number): void {
    const { weights } = this;
    const far = (variance * (3 * variance - 1)) / 24;
    const near = variance / 2 - 4 * far;
    const own = 1 - 2 * near - 2 * far;
    this.cover(Math.max(0, this.first - 2), Math.min(weights.length - 3, this.last + 2));
    let twoBack = 0;
    let oneBack = 0;
    for (let k = this.first; k <= this.last; k++) {
      const current = weights[k];
      weights[k] = own * current + near * (oneBack + weights[k + 1]) + far * (twoBack + weights[k + 2]);
      twoBack = oneBack;
      oneBack = current;
    }
  }
}

/**
 * A mixture of any number of normals of any widths, held in a few thousand numbers.
 *
 * There is a lattice for each power of two. A normal is the convolution of two narrower ones, so it is stored on the
 * lattice of its own scale by spreading the variance that the lattice's normals lack over the nearby points.
 */
export class NormalMixture {
  private readonly lattices: (Lattice | null)[] = Array.from({ length: LEVELS }, () => null);

  /**
   * The lattices reach a fixed number of points from `centre`: a far kernel is widened to 1% of its distance. `decay`
   * describes the tails of the distribution that the mixture stands for, which no finite mixture reaches.
   */
  constructor(
    readonly centre: number,
    readonly decay = Infinity,
  ) {}

  /** Adds weight · φ(z)/sd · (1 + κ₃He₃(z)/6sd³ + κ₄He₄(z)/24sd⁴ + κ₃²He₆(z)/72sd⁶), for z = (x − mean)/sd. */
  add(weight: number, { mean, variance, thirdCumulant, fourthCumulant }: Kernel): void {
    const offset = clamp(mean - this.centre, -FARTHEST, FARTHEST);
    const wanted = Math.max(Math.sqrt(variance / (2 * VARIANCE)), (2 * Math.abs(offset)) / REACH);
    const lattice = this.latticeAt(clamp(Math.floor(Math.log2(wanted)) - FINEST_LEVEL, 0, LEVELS - 1));
    const { spacing, weights } = lattice;
    const sd = Math.sqrt(clamp(variance / (spacing * spacing) - VARIANCE, VARIANCE, 7 * VARIANCE));
    const position = offset / spacing + MIDDLE;
    const first = Math.ceil(position - KERNEL_SDS * sd);
    const last = Math.floor(position + KERNEL_SDS * sd);
    lattice.cover(first, last);

    const stride = 1 / sd;
    let z = (first - position) * stride;
    let height = (weight * stride * Math.exp(-0.5 * z * z)) / SQRT_TWO_PI;
    let ratio = Math.exp(-stride * (z + stride / 2));
    const decay = Math.exp(-stride * stride);
    const unit = sd * spacing;
    const c3 = thirdCumulant / (6 * unit * unit * unit);
    const c4 = fourthCumulant / (24 * unit * unit * unit * unit);
    const c6 = (c3 * c3) / 2;
    // 1 + c3·He₃ + c4·He₄ + c6·He₆, by powers of z.
    const p0 = 1 + 3 * c4 - 15 * c6;
    const p2 = 45 * c6 - 6 * c4;
    const p4 = c4 - 15 * c6;
    for (let k = first; k <= last; k++, z += stride, height *= ratio, ratio *= decay) {
      const squared = z * z;
      weights[k] += height * (p0 + c3 * z * (squared - 3) + squared * (p2 + squared * (p4 + squared * c6)));
    }
  }

  /** Adds a multiple of another mixture with the same centre. */
  addMixture(other: NormalMixture, factor: number): this {
    other.lattices.forEach((source, level) => {
      if (source === null) return;
      const target = this.latticeAt(level);
      target.cover(source.first, source.last);
      for (let k = source.first; k <= source.last; k++) target.weights[k] += factor * source.weights[k];
    });
    return this;
  }

  copy(): NormalMixture {
    return new NormalMixture(this.centre, this.decay).addMixture(this, 1);
  }

  /** Convolves the mixture, in place, with a normal of this variance. */
  widen(variance: number): this {
    const kernel: Kernel = { mean: 0.5, variance: 0.5, thirdCumulant: 0, fourthCumulant: 0 };
    // From coarse to fine, because weights only move to a lattice that is already done.
    for (let level = LEVELS - 1; level >= 0; level--) {
      const lattice = this.lattices[level];
      if (lattice === null) continue;
      const { spacing, weights } = lattice;
      if (variance <= 1.01 * VARIANCE * spacing ** 2) {
        lattice.widen(variance / spacing ** 2);
        continue;
      }
      this.lattices[level] = null;
      kernel.variance = variance + VARIANCE * spacing ** 2;
      for (let k = lattice.first; k <= lattice.last; k++) {
        kernel.mean = this.centre + (k - MIDDLE) * spacing;
        if (weights[k] !== 0) this.add(weights[k], kernel);
      }
    }
    return this;
  }

  /** The density, not normalised, and its derivative. */
  densityAt(x: number): [density: number, slope: number] {
    const decay = Math.exp(-1 / VARIANCE);
    let density = 0;
    let slope = 0;
    for (const lattice of this.lattices) {
      if (lattice === null) continue;
      const { spacing, weights } = lattice;
      const position = (x - this.centre) / spacing + MIDDLE;
      const first = Math.max(lattice.first, Math.ceil(position - DENSITY_SDS * SD));
      const last = Math.min(lattice.last, Math.floor(position + DENSITY_SDS * SD));
      if (first > last) continue;
      let distance = first - position;
      let height = Math.exp((-0.5 * distance * distance) / VARIANCE) / (SD * spacing * SQRT_TWO_PI);
      let ratio = Math.exp(-(distance + 0.5) / VARIANCE);
      let moment = 0;
      for (let k = first; k <= last; k++, distance++, height *= ratio, ratio *= decay) {
        density += weights[k] * height;
        moment += weights[k] * height * distance;
      }
      slope += moment / (VARIANCE * spacing);
    }
    return [density, slope];
  }

  total(): number {
    let total = 0;
    for (const lattice of this.lattices)
      if (lattice !== null) for (let k = lattice.first; k <= lattice.last; k++) total += lattice.weights[k];
    return total;
  }

  /** The mass in all, below −bound and above +bound. */
  masses(bound: number): { total: number; below: number; above: number } {
    const beyond = (z: number): number => (z < -8 ? 0 : z > 8 ? 1 : normalCdf(z));
    let below = 0;
    let above = 0;
    this.forEachNormal((weight, mean, sd) => {
      below += weight * beyond((-bound - mean) / sd);
      above += weight * beyond((mean - bound) / sd);
    });
    return { total: this.total(), below: Math.max(0, below), above: Math.max(0, above) };
  }

  /** Rough quantiles, for placing grids. */
  roughQuantiles(probabilities: readonly number[]): number[] {
    const total = this.total();
    const means: number[] = [];
    const weights: number[] = [];
    this.forEachNormal((weight, mean) => {
      if (weight < 1e-6 * total) return;
      means.push(mean);
      weights.push(weight);
    });
    return weightedQuantiles(means, weights, probabilities);
  }

  private forEachNormal(visit: (weight: number, mean: number, sd: number) => void): void {
    for (const lattice of this.lattices) {
      if (lattice === null) continue;
      const { spacing, weights } = lattice;
      for (let k = lattice.first; k <= lattice.last; k++)
        visit(weights[k], this.centre + (k - MIDDLE) * spacing, SD * spacing);
    }
  }

  private latticeAt(level: number): Lattice {
    return (this.lattices[level] ??= new Lattice(2 ** (level + FINEST_LEVEL)));
  }
}

export function sumOfMixtures(mixtures: readonly NormalMixture[]): NormalMixture {
  return mixtures.reduce((total, mixture) => total.addMixture(mixture, 1), new NormalMixture(mixtures[0].centre));
}
