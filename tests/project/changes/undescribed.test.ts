import { expect, test } from 'vitest';
import { derivationOf } from '../support/derivation';
import { counts, editHistory, exampleAt, INTERIM, lastEntry } from '../support/projects';

test('an edit to the history that its words cannot show is saved and logged', async () => {
  const project = await exampleAt('fresh');
  const { history } = await editHistory(project, ({ trials }) => (trials[1].values.mean_age = 56.00000000000001));
  expect(history.trials[1].values.mean_age).toBe(56.00000000000001);
  expect(lastEntry(project).changes).toEqual([
    { subject: 'trials.1.values.mean_age', before: '56', after: '56.00000000000001' },
  ]);
});

test('so is one to a draft, beside those that have words', async () => {
  const project = await exampleAt('locked');
  const derivation = derivationOf(counts(22, 75));
  await project.run({ type: 'saveInterimDraft', draft: { ...INTERIM, derivation } });
  const draft = { ...INTERIM, notes: 'Read again', derivation: { ...derivation, format: 'xlsx' as const } };
  await project.run({ type: 'saveInterimDraft', draft });
  expect(lastEntry(project).changes.map(({ subject }) => subject)).toEqual(['Notes', 'derivation.format']);
});
