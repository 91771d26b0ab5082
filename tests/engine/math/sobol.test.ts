import { expect, it } from 'vitest';
import { seededRandom } from '../../../src/engine/math/random';
import { ScrambledSobol } from '../../../src/engine/math/sobol';

function points(count, dimensions, random) {
  const sobol = new ScrambledSobol(dimensions, random);
  return Array.from({ length: count }, () => {
    const point = new Float64Array(dimensions);
    sobol.next(point);
    return point;
  });
}

it('puts one point in each 256th of every dimension, in each run of 256', () => {
  const all = points(512, 42, seededRandom(1));
  for (const run of [all.slice(0, 256), all.slice(256)])
    for (let d = 0; d < 42; d++) expect(new Set(run.map((point) => Math.floor(256 * point[d]))).size).toBe(256);
});

it('puts one point in each cell of the first two dimensions', () => {
  const cells = points(256, 2, seededRandom(2)).map(([x, y]) => 16 * Math.floor(16 * x) + Math.floor(16 * y));
  expect(new Set(cells).size).toBe(256);
});

it('makes a single point uniform over scrambles', () => {
  const random = seededRandom(3);
  const products = Array.from({ length: 20_000 }, () => points(2, 3, random)[1].reduce((a, b) => a * b));
  expect(products.reduce((a, b) => a + b) / products.length).toBeCloseTo(1 / 8, 2);
});
