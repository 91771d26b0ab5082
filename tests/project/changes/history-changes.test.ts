import fc from 'fast-check';
import { expect, test } from 'vitest';
import { historySchema } from '../../../src/engine/inputs/history';
import { historyDifference } from '../../../src/project/changes/history-changes';

const history = historySchema.parse({
  covariates: [{ name: 'age', kind: 'numeric' }],
  trials: ['A', 'B', 'C'].map((name, index) => ({
    name,
    patients: 50,
    responders: index,
    values: { age: 50 + index },
  })),
});

function after(edit: (copy: typeof history) => unknown) {
  const copy = structuredClone(history);
  edit(copy);
  return historyDifference(history, copy, {});
}

test('removing the first trial is one change, which keeps all that the trial held', () => {
  expect(after(({ trials }) => trials.shift()).changes).toEqual([
    { subject: 'Trial A', before: '0 responders of 50 patients; age: 50', after: null },
  ]);
});

test('a rename is an edit, not a removal and an addition', () => {
  expect(after(({ trials }) => (trials[1].name = 'D')).changes).toEqual([
    { subject: 'Trial D, name', before: 'B', after: 'D' },
  ]);
});

test('a new order is a change', () => {
  expect(after(({ trials }) => trials.reverse()).changes).toEqual([
    { subject: 'Order of the trials', before: 'A, B, C', after: 'C, B, A' },
  ]);
});

test('several changes are summarised by kind', () => {
  const { summary } = after(({ trials }) => {
    trials[0].patients = 60;
    trials[1].exclusion = 'Why';
    trials.push({ ...trials[2], name: 'D' }, { ...trials[2], name: 'E' });
  });
  expect(summary).toBe('added 2 trials, excluded trial B, edited trial A');
});

test('histories that differ always have a difference, even with repeated names', () => {
  const trial = fc.record({
    name: fc.constantFrom('A', 'B'),
    patients: fc.constantFrom(5, 6),
    responders: fc.constant(1),
    values: fc.record({ age: fc.constantFrom(50, 51) }),
    exclusion: fc.constantFrom(null, 'Why'),
  });
  const histories = fc.array(trial, { maxLength: 3 }).map((trials) => historySchema.parse({ ...history, trials }));
  const property = fc.property(histories, histories, (first, second) => {
    const { changes, summary } = historyDifference(first, second, {});
    const same = JSON.stringify(first) === JSON.stringify(second);
    expect([changes.length === 0, summary === '']).toEqual([same, same]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
