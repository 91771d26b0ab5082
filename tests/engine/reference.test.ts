import { expect, it } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { runReferenceCases } from '../../src/engine/reference/reference-cases';

it.each([1, 2, 4_000_000_000])('matches every reference case with seed %i', (seed) => {
  const results = runReferenceCases(new Engine(), undefined, seed);
  expect(results.length).toBeGreaterThan(900);
  expect(results.filter(({ passed }) => !passed)).toEqual([]);
});
