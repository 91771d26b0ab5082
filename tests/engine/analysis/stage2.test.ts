import { expect, it } from 'vitest';
import { stage2Size } from '../../../src/engine/analysis/stage2';
import { designSchema } from '../../../src/engine/inputs/design';
import { engine, twoStage } from '../support/inputs';

const design = (change = {}) => designSchema.parse({ ...twoStage, ...change });

it.each([
  [75, 4.6, { total: 146, additional: 71, bound: 'none' }],
  [75, 90, { total: 113, additional: 38, unbounded: 60, bound: 'minimum' }],
  [75, -50, { total: 187, additional: 112, unbounded: 200, bound: 'maximum' }],
  [130, 90, { total: 130, additional: 0, bound: 'observed' }],
  [200, -50, { total: 200, additional: 0, bound: 'observed' }],
])('sizes Stage 2 after %i controls with %d borrowed', (observed, borrowed, expected) => {
  expect(stage2Size(design(), observed, borrowed)).toMatchObject(expected);
});

it('keeps float noise out of the bounds', () => {
  // 0.55 × 100 is just above 55 in floating point, and 1.15 × 100 just below 115.
  expect(stage2Size(design({ nMax: 100, gammaMin: 0.55, gammaMax: 1.15 }), 50, 0)).toMatchObject({
    minimum: 55,
    maximum: 115,
  });
});

it.each([75, 999, 5000])('borrows exactly the two patients of Beta(1, 1) at every outcome of %i', (nStage1) => {
  const { outcomes } = engine.run('interimProfile', {
    history: {},
    model: { method: 'independent' },
    design: { nMax: 5000, nStage1, nTreatment: 10 },
  });
  expect(new Set(outcomes.map(({ stage2 }) => stage2.unbounded))).toEqual(new Set([4998]));
});
