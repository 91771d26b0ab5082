import { expect, it } from 'vitest';
import { JUSTIFICATION_KEYS } from '../../../src/project/schemas/plan';
import { designInput } from '../../../src/project/workflow/engine-input';
import { justificationDoubt } from '../../../src/project/workflow/justifications';
import { reviewLock } from '../../../src/project/workflow/lock-review';
import { editHistory, editPlan, exampleAt, options } from '../support/projects';

const doubted = (state) => JUSTIFICATION_KEYS.filter((key) => justificationDoubt(state, key));

it('a calibration outdates the threshold’s justification, until that is reaffirmed', async () => {
  const project = await exampleAt('fresh');
  expect(reviewLock(project.state).notices).toEqual([]);
  const { calibrated } = await options.runTask('calibrate', { ...designInput(project.state), target: 'threshold' });
  const state = await project.run({ type: 'applyCalibration', target: 'threshold', ...calibrated });
  expect(doubted(state)).toEqual(['threshold']);
  expect(reviewLock(state).notices.join()).toContain(`was 0.05 and is now ${calibrated.decision.qPositive}`);
  expect(doubted(await project.run({ type: 'reaffirmJustification', key: 'threshold' }))).toEqual([]);
});

it.each([
  ['size', ({ design }) => (design.nMax = 200)],
  ['margin', ({ decision }) => (decision.delta0 = 0.05)],
  ['discounting', ({ model }) => (model.priors.spx.weights = { hist: 0.25, reg: 0.25, ind: 0.5 })],
  ['conflict', ({ design }) => (design.gammaMax = 1.5)],
])('an edit outdates the %s justification alone, and undoing it mends that', async (key, edit) => {
  const project = await exampleAt('fresh');
  const { plan } = project.state;
  expect(doubted(await editPlan(project, edit))).toEqual([key]);
  expect(doubted(await project.run({ type: 'setPlan', plan }))).toEqual([]);
});

it('follows a value into any justification that gives a figure for it, and the history too', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ justifications }) => (justifications.borrowing = 'It gives 87% power.'));
  await editPlan(project, ({ decision }) => (decision.qPositive = 0.01));
  const state = await editHistory(project, ({ trials }) => (trials[0].exclusion = 'Open label'));
  expect(doubted(state)).toEqual(['sources', 'borrowing', 'threshold']);
});

it('keeps the doubt through a later edit, and drops it when the text is rewritten', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ design }) => (design.nMax = 200));
  expect(doubted(await editPlan(project, (plan) => Object.assign(plan, { writtenFor: [] }).model.seed++))).toEqual([
    'size',
  ]);
  expect(doubted(await editPlan(project, ({ justifications }) => (justifications.size = 'Rewritten.')))).toEqual([]);
});

it.each([
  ['A probability of 97.5% is usual.', true],
  ['We ask for 0.975.', true],
  ['We ask for 95%, not 97.5%.', false],
  ['It gives 90% power, and a 99% interval is shown.', false],
])('judges the threshold quoted in "%s" without any record of a change', async (threshold, misquoted) => {
  const { state } = await exampleAt('fresh');
  state.plan.justifications.threshold = threshold;
  expect(justificationDoubt(state, 'threshold') !== null).toBe(misquoted);
});
