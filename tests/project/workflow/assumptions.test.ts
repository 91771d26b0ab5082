import { expect, it } from 'vitest';
import { ASSUMPTIONS } from '../../../src/project/schemas/plan';
import {
  confirmingVersion,
  originOf,
  suggestionDoubt,
  withSuggestions,
} from '../../../src/project/workflow/assumptions';
import { designInput } from '../../../src/project/workflow/engine-input';
import { reviewLock } from '../../../src/project/workflow/lock-review';
import { copyOfReleased } from '../support/fixtures';
import { editHistory, editPlan, emptyProject, exampleAt, lastEntry, open, options, refusal } from '../support/projects';

const suggest = async (project) =>
  project.run({
    type: 'setPlan',
    plan: withSuggestions(project.state, await options.runTask('resolveEvaluation', designInput(project.state))),
  });
const doubts = (state) => ASSUMPTIONS.filter((name) => suggestionDoubt(state, name));

it('a suggestion stays as it is, so that fewer controls give less power', async () => {
  const project = await exampleAt('fresh');
  const powerWith = async (nMax) => {
    const state = await editPlan(project, ({ design, decision }) => {
      Object.assign(design, { nMax, nStage1: null });
      decision.qPositive = 0.025;
    });
    return (await options.runTask('designCurves', designInput(state))).methods[0].power;
  };
  expect(await powerWith(150)).toBeCloseTo(0.799, 3);
  expect(await powerWith(75)).toBeLessThan(0.72);
  expect(project.state.plan.evaluation.effect).toBe(0.14);
  expect(doubts(project.state)).toEqual([]);
});

it('a suggestion is doubted once what it followed from changes, until it is made afresh', async () => {
  const project = await exampleAt('fresh');
  const state = await editHistory(project, ({ trials }) => (trials[5].responders = 120));
  expect(state.plan.evaluation.assumedControl).toBe(0.31);
  expect(reviewLock(state).notices.join()).toContain('control rate was suggested before a change to the history');
  await editPlan(project, ({ evaluation }) => (evaluation.assumedControl = null));
  expect(doubts(await suggest(project))).toEqual(['effect', 'range']);
  expect(project.state.plan.evaluation.assumedControl).toBeLessThan(0.31);
});

it('a control rate suggested without a history says so', async () => {
  const project = emptyProject();
  await editPlan(project, ({ model }) => (model.method = 'independent'));
  expect(suggestionDoubt(await suggest(project), 'assumedControl')).toBe('without any history');
});

it('a lock needs each assumption entered, or suggested and confirmed', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ evaluation }) => Object.assign(evaluation, { effect: 0.12, range: null }));
  const lock = (confirmAssumptions) => project.run({ type: 'lockPlan', confirmAssumptions });
  expect((await refusal(() => lock(true))).message).toContain('Enter the range of control rates');
  await suggest(project);
  expect((await refusal(() => lock(false))).message).toContain(
    'did not enter: the assumed control rate, the range of control rates and the design prior.',
  );
  const { plan } = await lock(true);
  expect(ASSUMPTIONS.map((name) => originOf(plan, name))).toEqual(['suggested', 'entered', 'suggested', 'suggested']);
  expect(lastEntry(project).changes.map(({ subject }) => subject)).toContain('Assumptions confirmed');
});

it('an amendment confirms only what is new in it', async () => {
  const project = await exampleAt('locked');
  await editPlan(project, ({ evaluation, design }) => {
    design.nTreatment = 300;
    evaluation.effect = null;
  });
  await suggest(project);
  const amend = (confirmAssumptions) => project.run({ type: 'amendPlan', reason: 'Larger', confirmAssumptions });
  expect((await refusal(() => amend(false))).message).toContain('did not enter: the effect for power.');
  const { planVersions } = await amend(true);
  expect(ASSUMPTIONS.map((name) => confirmingVersion(planVersions, planVersions[1], name).version)).toEqual([
    1, 2, 1, 1,
  ]);
});

it('a plan from the first release cannot change size while its assumptions follow it', async () => {
  const project = open(copyOfReleased('spx-open-draft'));
  await editPlan(project, ({ design }) => (design.nTreatment += 10));
  const error = await refusal(() => project.run({ type: 'amendPlan', reason: 'Larger', confirmAssumptions: true }));
  expect(error.message).toContain('the effect for power');
  const { plan } = await editPlan(project, ({ evaluation }) => (evaluation.effect = 0.2));
  expect(originOf(plan, 'effect')).toBe('entered');
});

it('a program that knows of no confirmation still locks, and nobody is said to have confirmed', async () => {
  const project = await exampleAt('fresh');
  const { planVersions, file } = await project.run({ type: 'lockPlan' });
  expect(confirmingVersion(planVersions, planVersions[0], 'effect')).toBeNull();
  expect(lastEntry(project).changes.map(({ subject }) => subject)).not.toContain('Assumptions confirmed');
  expect(open(file.path).state.alterations).toEqual([]);
});
