import { expect, test } from 'vitest';
import type { AnalysisRecord } from '../../../src/project/schemas/records';
import { recompute } from '../../../src/project/verify/recompute';
import { exampleAt, options } from '../support/projects';

async function statusAfter(
  index: number,
  edit: (record: Required<AnalysisRecord> & { result: Required<AnalysisRecord['result']> }) => unknown,
  elsewhere = {},
) {
  const record = { ...(await exampleAt('final')).state.analyses[index], ...elsewhere };
  edit(record as never);
  return (await recompute(record, options.runTask)).status;
}

const OLDER = { engineVersion: '0.9.0' };

test('a small difference is within tolerance only from another engine or runtime', async () => {
  const nudge = ({ result }) => (result.control.mean += 0.0009);
  expect(await statusAfter(1, nudge)).toBe('different');
  expect(await statusAfter(1, nudge, OLDER)).toBe('within-tolerance');
  expect(await statusAfter(1, nudge, { runtime: 'another' })).toBe('within-tolerance');
});

test.each([2, 3, 4])('the noise of another run (seed %i) is within tolerance', async (seed) => {
  for (const index of [0, 1])
    expect(await statusAfter(index, ({ input }) => (input.model.seed = seed), OLDER)).toBe('within-tolerance');
});

test('so is the noise in an expert that the data reject', async () => {
  const [record] = (await exampleAt('interim')).state.analyses;
  record.input.control.responders = 60;
  const result = await options.runTask('analyse', { ...record.input, model: { ...record.input.model, seed: 2 } });
  expect((await recompute({ ...record, ...OLDER, result }, options.runTask)).status).toBe('within-tolerance');
});

test.each([
  [1, ({ result }) => (result.experts[2].posterior.mean += 0.02)],
  [1, ({ result }) => (result.control.mean += 0.0011)],
  [1, ({ result }) => (result.effect.lower += 0.0021)],
  [1, ({ result }) => (result.weights.ind += 0.0031)],
  [1, ({ result }) => (result.riskRatio.median *= 1.02)],
  [1, ({ result }) => (result.decision.success = false)],
  [1, ({ result }) => result.experts.pop()],
  [1, ({ result }) => (result.approved = {})],
  [0, ({ result }) => (result.ess.borrowed += 3)],
  [0, ({ result }) => (result.stage2.total += 2)],
  [0, ({ input }) => (input.control.responders = 99)],
])('record %i with %s is different from any engine', async (index, edit) => {
  expect(await statusAfter(index, edit, OLDER)).toBe('different');
});

test('reworded warnings, and values that only a later engine gives, do not count', async () => {
  const older = ({ result }) => {
    result.warnings = [{ code: 'borderline', message: 'Older wording.' }];
    delete result.oddsRatio;
  };
  expect(await statusAfter(1, older, OLDER)).toBe('identical');
});
