import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectEndpointOf } from '../../../src/project/endpoints/registry';
import { compareResults } from '../../../src/project/verify/compare-results';
import { engine } from '../../engine/support/inputs';

// Engine 1.1.0 took more draws for such a history than later ones do.
test('a released analysis of arms that a covariate separates is still within tolerance', () => {
  const { input, result } = JSON.parse(readFileSync('tests/fixtures/engine-1.1.0-separated.json', 'utf8'));
  const recomputed = engine.run('analyse', input);
  expect(recomputed.error.withinTolerance).toBe(true);
  expect(compareResults(result, recomputed, projectEndpointOf({})).filter(({ within }) => !within)).toEqual([]);
});
