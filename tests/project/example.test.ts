import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createExample } from '../../src/project/example';
import { reviewLock } from '../../src/project/workflow/lock-review';
import { readSourceFile } from '../../src/tables/files/source-file';
import { readHistory } from '../../src/tables/history/read-history';
import { closedAfterTest, exampleAt, options, temporary } from './support/projects';

test('the example holds exactly the trials of the CSV file that it names', async () => {
  const { history, source } = await readHistory(await readSourceFile('resources/example/adalimumab.csv'));
  const { state } = await exampleAt('fresh');
  expect(state.history.trials.map((trial) => ({ ...trial, reference: '' }))).toEqual(history.trials);
  expect(state.sources).toMatchObject([source]);
});

test('the fresh example is ready to lock, with every justification given', async () => {
  const { state } = await exampleAt('fresh');
  expect(state.planVersions).toEqual([]);
  expect(reviewLock(state)).toEqual({ problems: [], notices: [] });
});

test('the complete example needs no named analyst, and invents none', async () => {
  const unnamed = { ...options, analyst: () => ({ name: '', role: '' }), complete: true };
  const { analyses } = closedAfterTest(await createExample(temporary(), unnamed)).state;
  expect(analyses).toMatchObject([
    { enrolment: { additionalControls: 38 }, analyst: { name: 'SPx Workbench' } },
    { prespecified: true, departureReason: null, result: { decision: { success: true } } },
  ]);
});

test('an example that cannot be completed leaves no file', async () => {
  const path = temporary();
  const runTask = () => Promise.reject(new Error('The engine stopped'));
  await expect(createExample(path, { ...options, runTask, complete: true })).rejects.toThrow('stopped');
  expect(existsSync(path)).toBe(false);
});
