import { expect, test } from 'vitest';
import type { Project } from '../../../src/project/project';
import { stepStates } from '../../../src/project/workflow/steps';
import { editPlan, emptyProject, exampleAt, FINAL, INTERIM } from '../support/projects';

const rail = (project: Project) =>
  Object.values(stepStates(project.state))
    .map(({ status }) => status)
    .join(' ');

test('an empty project waits for its history', () => {
  expect(rail(emptyProject())).toBe('ready waiting waiting waiting waiting ready');
});

test('the rail follows a two-stage trial', async () => {
  const project = await exampleAt('fresh');
  expect(rail(project)).toBe('done in-progress ready waiting waiting ready');
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  expect(rail(project)).toBe('done done done ready waiting ready');
  await project.run({ type: 'saveInterimDraft', draft: INTERIM });
  expect(rail(project)).toBe('done done done in-progress waiting ready');
  await project.run({ type: 'recordInterim', draft: INTERIM });
  expect(stepStates(project.state).interim.detail).toBe('38 more controls');
  await project.run({ type: 'recordFinal', draft: FINAL });
  await editPlan(project, ({ identity }) => (identity.sponsor = 'x'));
  expect(rail(project)).toBe('done attention done done done ready');
});

test('a fixed design skips the interim', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ design }) => (design.nStage1 = null));
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  expect(rail(project)).toBe('done done done skipped ready ready');
});
