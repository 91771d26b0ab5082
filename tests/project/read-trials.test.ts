import { expect, test } from 'vitest';
import { defaultPlan } from '../../src/project/schemas/plan';
import { readProjectHistory } from '../../src/project/read-trials';
import { exampleAt, hashOfFile, refusal } from './support/projects';
import { tamper } from './support/tamper';

test("another project's trials come with its name and hash, and it is not changed", async () => {
  const { file, history } = (await exampleAt('locked')).state;
  const sha256 = hashOfFile(file.path);
  expect(readProjectHistory(file.path, defaultPlan())).toEqual({ history, source: { name: 'trial.spx', sha256 } });
  expect(hashOfFile(file.path)).toBe(sha256);
});

test('trials are not taken from an altered project', async () => {
  const { file } = (await exampleAt('fresh')).state;
  tamper(file.path, 'UPDATE trials SET responders = 1 WHERE id = 2');
  expect((await refusal(() => readProjectHistory(file.path, defaultPlan()))).message).toContain('ARMADA');
});
