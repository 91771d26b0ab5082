import { expect, test } from 'vitest';
import type { EndpointChoice } from '../../../src/project/endpoints/choice';
import { projectEndpointOf } from '../../../src/project/endpoints/registry';
import { defaultPlan } from '../../../src/project/schemas/plan';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { disclosuresOf } from '../../../src/project/workflow/disclosures/disclosures';
import { contradiction } from '../../../src/project/workflow/final-review';
import { newFinalDraft } from '../../../src/project/workflow/new-draft';
import { readArm } from '../../../src/project/workflow/typed-arm';
import { derivationOf } from '../support/derivation';
import {
  counts,
  editPlan,
  emptyProject,
  exampleAt,
  finalOf,
  interimOf,
  open,
  options,
  refusal,
} from '../support/projects';

const PLANS = Object.fromEntries(
  (['normal', 'count', 'survival'] as const).map((endpoint) => [endpoint, defaultPlan({ endpoint })]),
);

test.each([
  ['normal', { mean: 5, sd: 0, patients: 20 }, 'sd', 'Control SD must be above 0.'],
  ['normal', { mean: 5, sd: null, se: -1, patients: 20 }, 'se', 'Control SE must be above 0.'],
  ['normal', { mean: 5, sd: null, se: null, patients: 20 }, 'se', 'Control SE must be a number above 0.'],
  ['normal', { mean: 5, sd: 2, se: 1, patients: 20 }, 'se', 'SD or its SE, not both'],
  ['normal', { mean: 5, sd: null, se: 1, patients: null }, 'patients', 'must be a whole number'],
  ['count', { events: 5, exposure: -2, patients: 20 }, 'exposure', 'Control exposure must be above 0.'],
  ['survival', { events: 21, exposure: 9, patients: 20 }, 'events', 'events (21) exceed the patients (20)'],
  ['survival', { events: 0, exposure: null, median: 9, patients: 20 }, 'median', 'Enter the exposure instead'],
])('a %s arm of %j has one message, at its %s', (endpoint, typed, key, message) => {
  const problems = [];
  expect(readArm(PLANS[endpoint], typed, 'control', problems)).toBeNull();
  expect(problems).toEqual([{ path: `control.${key}`, message: expect.stringContaining(message) }]);
});

test('a standard error gives the SD, and a median the exposure', () => {
  const read = (plan, typed) => readArm(plan, typed, 'control', []);
  expect(read(PLANS.normal, { mean: 5, sd: null, se: 2, patients: 25 })).toEqual({ mean: 5, sd: 10, patients: 25 });
  expect(read(PLANS.survival, { events: 10, median: Math.LN2, patients: 25 })).toMatchObject({
    exposure: expect.closeTo(10, 12),
  });
});

function summaryOf(values: number[], decimals = 12) {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const sd = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
  return { mean: Number(mean.toFixed(decimals)), sd: Number(sd.toFixed(decimals)), patients: values.length };
}

const VALUES = Array.from({ length: 60 }, (_, index) => 100 + 20 * Math.sin(index * index) + (index > 40 ? 15 : 0));

test('the stages of a continuous arm pool to, and part from, the summary of all its patients', () => {
  const { combine, remainder } = projectEndpointOf(PLANS.normal.model);
  const [first, second, all] = [VALUES.slice(0, 40), VALUES.slice(40), VALUES].map((part) => summaryOf(part));
  const near = ({ mean, sd, patients }) => ({ mean: expect.closeTo(mean, 8), sd: expect.closeTo(sd, 8), patients });
  expect(combine(first, second)).toEqual(near(all));
  expect(remainder(first, all)).toEqual(near(second));
});

test('true data never contradict their interim, however they are rounded', () => {
  for (let decimals = 0; decimals < 4; decimals++)
    for (let interim = 2; interim <= VALUES.length; interim++) {
      const [first, all] = [summaryOf(VALUES.slice(0, interim), decimals), summaryOf(VALUES, decimals)];
      expect(contradiction(PLANS.normal, first, all)).toBeNull();
    }
});

const MEANS = { mean: 10.25, sd: 4.15, patients: 50 };
const EVENTS = { events: 30, exposure: 400, patients: 50 };

test.each([
  ['normal', MEANS, { mean: 10.25, sd: 2.15, patients: 60 }, 'sd'],
  ['normal', MEANS, { mean: 14.25, sd: 4.15, patients: 60 }, 'mean'],
  ['normal', MEANS, { ...MEANS, mean: 10.55 }, 'mean'],
  ['normal', MEANS, { ...MEANS, patients: 49 }, 'patients'],
  ['count', EVENTS, { events: 29, exposure: 500, patients: 60 }, 'events'],
  ['count', EVENTS, { events: 35, exposure: 399, patients: 60 }, 'exposure'],
  ['count', EVENTS, { ...EVENTS, patients: 60 }, 'exposure'],
  ['survival', EVENTS, { events: 45, exposure: 520, patients: 50 }, undefined],
])('%s: after %j, all controls of %j are refused at %s', (endpoint, first, all, field) => {
  expect(contradiction(PLANS[endpoint], first, all)?.path).toBe(field);
});

test('a median is drafted, kept, and disclosed when other data are recorded', async () => {
  const project = await exampleAt('locked', 'survival');
  const control = { events: 50, exposure: null, median: 12, patients: 80 };
  const { file } = await project.run({ type: 'saveInterimDraft', draft: { control } });
  expect(open(file.path).state).toMatchObject({ drafts: { interim: { control } }, dataEntered: 'interim' });
  await project.run({ type: 'recordInterim', draft: interimOf('survival') });
  const { state } = open(file.path);
  expect(disclosuresOf(state, state.analyses[0]).find(({ kind }) => kind === 'drafts')?.text).toContain(
    'controls 50/865.617 (n = 80)',
  );
  const draft = { ...finalOf('survival'), control: { events: 85, median: 5, patients: 120 } };
  expect((await refusal(() => project.run({ type: 'recordFinal', draft }))).problems).toMatchObject([
    { path: 'control.median', message: expect.stringContaining('the total exposure cannot be 613.145') },
  ]);
});

test.each([
  ['normal', { mean: -4.8, se: 2.5, patients: 30 }, { mean: expect.closeTo(-5.4, 10), patients: 90 }],
  ['count', { events: 21, exposure: 47.4, patients: 50 }, { events: 62, exposure: 142.6, patients: 150 }],
] as const)('a %s final is recorded by stage, and replays', async (endpoint, control, all) => {
  const project = await exampleAt('interim', endpoint);
  const draft = { ...finalOf(endpoint), control, controlBasis: 'stage2' } as const;
  const { analyses, file } = await project.run({ type: 'recordFinal', draft });
  expect(analyses[1].input.control).toMatchObject(all);
  expect(open(file.path).state.alterations).toEqual([]);
});

test('a derivation must be of the project’s endpoint, and give the data that are recorded', async () => {
  const project = await exampleAt('locked', 'survival');
  const draft = interimOf('survival');
  const record = (endpoint, control) =>
    project.run({
      type: 'recordInterim',
      draft: { ...draft, derivation: { ...derivationOf(counts(0, 1)), endpoint, control } },
    });
  expect((await refusal(() => record('count', draft.control))).message).toContain('for another endpoint');
  expect((await refusal(() => record('survival', { ...draft.control, exposure: 800 }))).message).toContain(
    'data differ',
  );
  expect(open((await record('survival', draft.control)).file.path).state.alterations).toEqual([]);
});

test('log rates are recorded with their ratio, and a correction starts from the standard errors', async () => {
  const choice: EndpointChoice = { endpoint: 'normal', logScale: true };
  const project = emptyProject(choice);
  await editPlan(project, ({ model }) => Object.assign(model, { method: 'independent' }));
  const [control, treatment] = [0.2, -0.3].map((mean) => ({ mean, sd: null, se: 0.11, patients: 150 }));
  const state = await project.run({ type: 'recordFinal', draft: { cutOff: '2024-09-01', control, treatment } });
  expect(state.analyses[0].result).toMatchObject({ rateRatio: { median: expect.closeTo(Math.exp(-0.5), 3) } });
  expect(newFinalDraft(state)).toMatchObject({ control, treatment });
  expect((await verifyFile(state.file.path, options)).checks.flatMap(({ problems }) => problems)).toEqual([]);
});
