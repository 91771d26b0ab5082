import { expect, test } from 'vitest';
import { derivationOf } from '../support/derivation';
import { counts, exampleAt, FINAL, INTERIM, interimOf, lastEntry, open, refusal } from '../support/projects';

test('a half-filled draft survives quitting, with its page and its mistakes', async () => {
  const project = await exampleAt('locked');
  const draft = { page: 1, control: { responders: 2.5, patients: NaN }, covariates: { mean_age: NaN } };
  const { file } = await project.run({ type: 'saveInterimDraft', draft });
  project.close();
  expect(open(file.path).state).toMatchObject({
    alterations: [],
    drafts: { interim: { page: 1, control: { responders: 2.5, patients: null }, covariates: { mean_age: null } } },
  });
});

test('typed counts are audited, but turning a page is not', async () => {
  const project = await exampleAt('locked');
  await project.run({ type: 'saveInterimDraft', draft: INTERIM });
  const typed = { ...INTERIM, control: counts(23, 75) };
  const { audit, file } = await project.run({ type: 'saveInterimDraft', draft: typed });
  expect(lastEntry(project).summary).toBe('Draft of the interim analysis: Control responders changed from 22 to 23');
  await project.run({ type: 'saveInterimDraft', draft: { ...typed, page: 3 } });
  expect(open(file.path).state).toMatchObject({ audit, alterations: [], drafts: { interim: { page: 3 } } });
});

test('recording clears the draft', async () => {
  const project = await exampleAt('locked');
  await project.run({ type: 'saveInterimDraft', draft: INTERIM });
  expect((await project.run({ type: 'recordInterim', draft: INTERIM })).drafts.interim).toBeNull();
});

test('data cannot be entered out of order', async () => {
  const project = await exampleAt('fresh');
  expect((await refusal(() => project.run({ type: 'saveInterimDraft', draft: INTERIM }))).message).toContain(
    'Lock the plan',
  );
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  expect((await refusal(() => project.run({ type: 'saveFinalDraft', draft: FINAL }))).message).toContain(
    'interim first',
  );
});

test('treatment outcomes never enter an interim, typed or derived', async () => {
  const project = await exampleAt('locked');
  for (const extra of [{ treatment: counts(30, 75) }, { derivation: derivationOf(INTERIM.control, counts(30, 75)) }]) {
    const error = await refusal(() =>
      project.run({ type: 'saveInterimDraft', draft: { ...INTERIM, ...extra } as never }),
    );
    expect(error.message).toContain('no treatment outcomes');
  }
});

test('a derivation is kept without anything that it does not declare, such as patient rows', async () => {
  const project = await exampleAt('locked');
  const derivation = derivationOf(INTERIM.control);
  const draft = { ...INTERIM, derivation: { ...derivation, rows: [['01-701-1015', 'Y']] } };
  await project.run({ type: 'saveInterimDraft', draft });
  const { analyses } = await project.run({ type: 'recordInterim', draft });
  expect(analyses[0].derivation).toEqual(derivation);
  expect(JSON.stringify(project.auditEntries())).not.toContain('01-701-1015');
});

test('a derived time to event is recorded and reopened with its rule', async () => {
  const project = await exampleAt('locked', 'survival');
  const typed = interimOf('survival');
  const conversion = { from: 'days', to: 'months', factor: 1 / 30.4375 };
  const own = { variables: { time: 'AVAL', censor: 'DIED' }, eventCode: 1, conversion };
  const base = derivationOf(counts(1, 2));
  const derivation = { ...base, endpoint: 'survival', control: typed.control, rule: { ...base.rule, ...own } };
  const { file } = await project.run({ type: 'recordInterim', draft: { ...typed, derivation } });
  project.close();
  expect(open(file.path).state).toMatchObject({ alterations: [], analyses: [{ derivation }] });
});
