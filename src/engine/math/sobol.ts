import { seededRandom, type Random } from './random';

const BITS = 24;

/** Whether x generates every non-zero residue of the polynomial, whose coefficients are the number's bits. */
function isPrimitive(polynomial: number): boolean {
  const top = 1 << (31 - Math.clz32(polynomial));
  let power = 1;
  for (let order = 1; order < top; order++) {
    power <<= 1;
    if (power & top) power ^= polynomial;
    if (power === 1) return order === top - 1;
  }
  return false;
}

function reverseBits(x: number): number {
  x = ((x >>> 1) & 0x55555555) | ((x & 0x55555555) << 1);
  x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  x = ((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  x = ((x >>> 8) & 0x00ff00ff) | ((x & 0x00ff00ff) << 8);
  return (x >>> 16) | (x << 16);
}

/** Sobol's direction numbers with their bits reversed. Any odd starting values are valid, so no table is needed. */
function directionNumbers(dimensions: number): Int32Array {
  const random = seededRandom(0);
  const directions = new Int32Array(dimensions * BITS);
  for (let bit = 0; bit < BITS; bit++) directions[bit] = 1 << bit;
  let polynomial = 1;
  for (let dimension = 1; dimension < dimensions; dimension++) {
    do polynomial += 2;
    while (!isPrimitive(polynomial));
    const degree = 31 - Math.clz32(polynomial);
    const numbers = directions.subarray(dimension * BITS, (dimension + 1) * BITS);
    for (let bit = 0; bit < BITS; bit++) {
      if (bit < degree) {
        numbers[bit] = (1 << bit) | (random.bits() & ((1 << bit) - 1));
        continue;
      }
      numbers[bit] = numbers[bit - degree] << degree;
      for (let lag = 1; lag <= degree; lag++)
        if ((polynomial >> (degree - lag)) & 1) numbers[bit] ^= numbers[bit - lag];
    }
  }
  return directions;
}

const directionsByDimension = new Map<number, Int32Array>();

/**
 * Sobol points under a nested (Owen) scramble: each point is uniform on the unit cube, and every run of 2ᵏ points is
 * evenly stratified. The scramble is a hash in which a digit depends only on those before it (Laine and Karras, 2011).
 */
export class ScrambledSobol {
  private readonly directions: Int32Array;
  private readonly state: Int32Array;
  private readonly keys: Int32Array;
  private index = 0;

  constructor(dimensions: number, random: Random) {
    this.directions = directionsByDimension.get(dimensions) ?? directionNumbers(dimensions);
    directionsByDimension.set(dimensions, this.directions);
    this.state = new Int32Array(dimensions);
    this.keys = new Int32Array(2 * dimensions).map(() => random.bits());
  }

  next(point: Float64Array): void {
    const { state, keys, directions } = this;
    const changedBit = 31 - Math.clz32(~this.index & (this.index + 1));
    this.index++;
    for (let d = 0; d < state.length; d++) {
      let x = state[d];
      x ^= Math.imul(x, 0x9e3779b6);
      x = Math.imul(x + keys[2 * d], keys[2 * d + 1] | 1);
      x ^= Math.imul(x, 0x7f4a7c12);
      x = (x + (keys[2 * d + 1] >>> 7)) | 0;
      x ^= Math.imul(x, 0x3c6ef37a);
      point[d] = ((reverseBits(x) >>> 0) + 0.5) / 2 ** 32;
      state[d] ^= directions[d * BITS + changedBit];
    }
  }
}
