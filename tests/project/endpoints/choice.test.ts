import { expect, test } from 'vitest';
import { readProjectHistory } from '../../../src/project/read-trials';
import { defaultPlan, planSchema } from '../../../src/project/schemas/plan';
import { editHistory, editPlan, emptyProject, exampleAt, lastEntry, open, refusal } from '../support/projects';

const TO_COUNT = { type: 'setEndpoint', endpoint: 'count', unit: 'year' } as const;

test('a change of endpoint is logged, resets what carries a unit, and keeps the rest', async () => {
  const project = emptyProject({ endpoint: 'normal', unit: 'mg/dL' });
  await editPlan(project, ({ identity, model, design, decision, evaluation }) => {
    identity.title = 'Kept';
    Object.assign(model.priors.spx, { tauScale: 30, weights: { hist: 0.25, reg: 0.25, ind: 0.5 } });
    Object.assign(design, { nMax: 80, sd: 40 });
    Object.assign(decision, { delta0: 12, qPositive: 0.025 });
    Object.assign(evaluation, { assumedControl: -20, effect: 15, targetPower: 0.9 });
  });
  const { plan, file } = await project.run(TO_COUNT);
  expect(plan).toMatchObject({
    identity: { title: 'Kept' },
    endpoint: { unit: 'year' },
    model: { endpoint: 'count', priors: { spx: { tauScale: null, weights: { ind: 0.5 } } } },
    design: { nMax: 80, followUp: null },
    decision: { delta0: 0, qPositive: 0.025, lowerIsBetter: true },
    evaluation: { assumedControl: null, effect: null, targetPower: 0.9 },
  });
  expect(lastEntry(project).changes).toContainEqual({
    subject: 'Kind of endpoint',
    before: 'continuous',
    after: 'count',
  });
  expect(open(file.path).state).toMatchObject({ plan, alterations: [] });
  const { model } = (await project.run({ type: 'setEndpoint', endpoint: 'binary' })).plan;
  expect(Object.keys(model)).toEqual(Object.keys(defaultPlan().model));
});

test('it is refused, with the cause, once there are data', async () => {
  const project = emptyProject({ endpoint: 'survival' });
  const cause = async (of = project) => (await refusal(() => of.run(TO_COUNT))).message;
  await project.run({ type: 'saveHistoryDraft', draft: { rows: 1 } });
  expect(await cause()).toContain('unfinished rows');
  await project.run({ type: 'saveFinalDraft', draft: {} });
  expect(await cause()).toContain('the final analysis has a draft');
  await project.run({ type: 'saveFinalDraft', draft: { control: { median: 9 } } });
  await project.run({ type: 'discardDraft', stage: 'final' });
  expect(await cause()).toContain('final data have been entered');
  expect(await cause(await exampleAt('fresh'))).toContain('the history has 11 trials');
  expect(await cause(await exampleAt('locked'))).toContain('the plan is locked');
  expect(await cause(await exampleAt('interim'))).toContain('an analysis is recorded');
});

test('no other command changes the endpoint or its scale', async () => {
  const project = await exampleAt('fresh', 'normal');
  const { plan, history, audit } = project.state;
  const { design, decision } = plan;
  const logged = { ...plan.model, logScale: true };
  for (const command of [
    { type: 'setPlan', plan: defaultPlan() },
    { type: 'setPlan', plan: { ...plan, model: logged } },
    { type: 'applyCalibration', target: 'size', model: logged, design, decision },
  ] as const)
    expect((await refusal(() => project.run(command))).message).toMatch(/has a continuous endpoint.*has 10 trials/);
  const counts = { trials: [{ name: 'A', responders: 3, patients: 9 }] };
  expect((await refusal(() => project.run({ type: 'setHistory', history: counts }))).message).toContain(
    'The history holds responders among patients',
  );
  expect(project.state).toMatchObject({ plan, history, audit });
});

test('an unknown endpoint, or a scale that it lacks, is named', async () => {
  expect(planSchema.safeParse({ model: { endpoint: 'ordinal' } }).error?.issues).toMatchObject([
    { path: ['model', 'endpoint'], message: 'The endpoint must be binary, normal, count or survival.' },
  ]);
  expect((await refusal(() => defaultPlan({ endpoint: 'count', logScale: true }))).message).toContain('log scale');
});

test('trials are copied only from a project of the same endpoint and unit', async () => {
  const { file, history } = (await exampleAt('fresh', 'survival')).state;
  const copy = (choice) => readProjectHistory(file.path, defaultPlan(choice));
  expect(copy({ endpoint: 'survival', unit: 'Months' }).history).toEqual(history);
  expect((await refusal(() => copy({ endpoint: 'count' }))).message).toContain(
    'has a time-to-event endpoint and this project has a count endpoint',
  );
  expect((await refusal(() => copy({ endpoint: 'survival', unit: 'year' }))).message).toContain('“month”');
});

test('edits are logged in the endpoint’s words, and outdate what rested on them', async () => {
  const project = await exampleAt('fresh', 'survival');
  await editHistory(project, ({ trials }) => Object.assign(trials[0], { exposure: 1200, patients: null }));
  expect(lastEntry(project).changes.slice(0, 2)).toEqual([
    { subject: 'Trial Made-up A, exposure', before: '1105', after: '1200' },
    { subject: 'Trial Made-up A, patients', before: '110', after: null },
  ]);
  const { plan } = await editPlan(project, ({ design }) => Object.assign(design, { followUp: 24 }));
  expect(plan.writtenFor).toContainEqual({ key: 'size', subject: 'Follow-up', value: '18' });
});

test.each(['normal', 'count'] as const)('a %s plan whose prior is improper can be locked', async (endpoint) => {
  const project = await exampleAt('fresh', endpoint);
  await editPlan(project, ({ model }) => Object.assign(model, { method: 'independent' }));
  expect((await project.run({ type: 'lockPlan', confirmAssumptions: true })).planVersions).toHaveLength(1);
});
