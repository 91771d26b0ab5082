import { mersenne } from 'pure-rand/generator/mersenne';

export interface Random {
  /** 32 random bits. */
  bits(): number;
  /** Strictly between 0 and 1. */
  uniform(): number;
}

export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  const bits = (): number => generator.next() >>> 0;
  return { bits, uniform: (): number => (bits() + 0.5) / 2 ** 32 };
}
