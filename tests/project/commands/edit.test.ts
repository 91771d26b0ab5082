import { expect, test } from 'vitest';
import { editHistory, editPlan, emptyProject, exampleAt, INTERIM, lastEntry, open, refusal } from '../support/projects';

test('an edit is audited by trial, with who, where, before and after', async () => {
  const project = await exampleAt('fresh');
  await editHistory(project, ({ trials }) => (trials[1].responders = 14));
  expect(lastEntry(project)).toMatchObject({
    analyst: 'Test analyst',
    role: 'Statistician',
    account: 'account',
    machine: 'machine',
    category: 'history',
    summary: 'History: Trial ARMADA, responders changed from 13 to 14',
    changes: [{ subject: 'Trial ARMADA, responders', before: '13', after: '14' }],
    time: expect.stringMatching(/^\d{4}-.*Z$/),
  });
});

test('undo is a new entry, and the undone one stays', async () => {
  const project = await exampleAt('fresh');
  const { history } = project.state;
  await editHistory(project, ({ trials }) => trials.splice(2, 1));
  const state = await project.run({ type: 'setHistory', history, description: 'Undo' });
  expect(state.history).toEqual(history);
  expect(
    project
      .auditEntries()
      .slice(-2)
      .map(({ summary }) => summary),
  ).toEqual(['History: removed trial DE019', 'Undo: added trial DE019']);
  expect(open(state.file.path).state.alterations).toEqual([]);
});

test('an excluded trial stays on record with its reason, and is locked with the plan', async () => {
  const project = await exampleAt('fresh');
  await editHistory(project, ({ trials }) => (trials[0].exclusion = 'Different dose'));
  expect(lastEntry(project)).toMatchObject({ summary: 'History: excluded trial ALTARA', reason: 'Different dose' });
  const { planVersions } = await project.run({ type: 'lockPlan', confirmAssumptions: true });
  expect(planVersions[0].history.trials[0]).toMatchObject({ name: 'ALTARA', exclusion: 'Different dose' });
});

test("an import keeps the source file's name and hash", async () => {
  const source = { name: 'trials.xlsx', sha256: 'b'.repeat(64) };
  const project = emptyProject();
  const state = await project.run({
    type: 'setHistory',
    history: { trials: [{ name: 'A', patients: 9, responders: 2 }] },
    source,
  });
  expect(state.sources).toMatchObject([source]);
  expect(lastEntry(project).changes[0].after).toBe(`trials.xlsx (SHA-256 ${source.sha256})`);
});

test('bad input names the row and changes nothing', async () => {
  const project = await exampleAt('fresh');
  const before = project.state;
  const error = await refusal(() => editHistory(project, ({ trials }) => (trials[3].responders = 99)));
  expect(error.message).toContain('Row 4 (IM133-001)');
  await refusal(() => editPlan(project, ({ model }) => (model.priors.spx.weights.ind = 0.5)));
  expect(open(before.file.path).state).toEqual(before);
});

test('a command that changes nothing logs nothing', async () => {
  const project = await exampleAt('fresh');
  const { audit } = project.state;
  await editHistory(project, () => {});
  expect((await editPlan(project, () => {})).audit).toEqual(audit);
});

test('a renamed covariate stays in the plan, and a removed one is not dropped silently', async () => {
  const project = await exampleAt('fresh');
  const renamed = await editHistory(project, ({ covariates, trials }) => {
    covariates[1].name = 'age';
    for (const trial of trials)
      trial.values = { previous_treatment: trial.values.previous_treatment, age: trial.values.mean_age };
  });
  expect(renamed.plan.model.covariates).toEqual({ previous_treatment: 'MTX', age: 53 });
  await editHistory(project, ({ covariates, trials }) => {
    covariates.pop();
    for (const { values } of trials) delete values.age;
  });
  expect((await refusal(() => project.run({ type: 'lockPlan', confirmAssumptions: true }))).message).toContain('age');
});

test('scenarios and an applied calibration are saved', async () => {
  const project = await exampleAt('fresh');
  const scenario = { name: 'Conflict', trueControl: 0.45, trueEffect: 0, covariates: { mean_age: 60 } };
  const { plan } = await editPlan(project, ({ evaluation }) => evaluation.scenarios.push(scenario));
  const { model, design } = plan;
  const decision = { ...plan.decision, qPositive: 0.02 };
  const { file } = await project.run({ type: 'applyCalibration', target: 'threshold', model, design, decision });
  expect(lastEntry(project).summary).toBe(
    'Applied a calibration of the threshold: Threshold q_positive changed from 0.05 to 0.02',
  );
  expect(open(file.path).state.plan).toMatchObject({ decision, evaluation: { scenarios: [scenario] } });
});

test('a calibration can fix the evaluation that it was judged on', async () => {
  const project = await exampleAt('fresh');
  const { model, design, decision, evaluation } = project.state.plan;
  const judged = { ...evaluation, effect: 0.15 };
  const { plan } = await project.run({
    type: 'applyCalibration',
    target: 'size',
    model,
    design,
    decision,
    evaluation: judged,
  });
  expect(plan.evaluation).toEqual(judged);
});

test('edits after a lock reach no analysis, and can be discarded', async () => {
  const project = await exampleAt('locked');
  const locked = project.state;
  await editHistory(project, ({ trials }) => trials.pop());
  const edited = await editPlan(project, ({ design }) => (design.nMax = 200));
  expect(edited.pendingChanges.map(({ subject }) => subject)).toEqual([
    'Controls planned (n_max)',
    'Justification (choice of historical trials), written for earlier values',
    'Justification (sample size and design prior), written for earlier values',
    'Trial DE011',
  ]);
  const { analyses } = await project.run({ type: 'recordInterim', draft: INTERIM });
  expect(analyses[0].input).toMatchObject({ history: locked.history, design: { nMax: 150 } });
  expect(await project.run({ type: 'discardChanges' })).toMatchObject({
    plan: locked.plan,
    history: locked.history,
    pendingChanges: [],
  });
});

test.each(["'); DROP TABLE audit; --", 'Студия 試験 🧪', 'a\0b', 'half \ud83e a pair', '1e3'])(
  'the text %j stays text, and does not look like an outside edit',
  async (name) => {
    const project = emptyProject();
    const { file } = await project.run({
      type: 'setHistory',
      history: { trials: [{ name, notes: name, patients: 9, responders: 2 }] },
    });
    const { history, alterations } = open(file.path).state;
    expect(alterations).toEqual([]);
    expect(history.trials[0].name).toBe(name.replace('half \ud83e', 'half \ufffd'));
  },
);
