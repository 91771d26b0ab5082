import { expect, test } from 'vitest';
import { ENGINE_VERSION } from '../../../src/engine/version';
import { Project } from '../../../src/project/project';
import * as given from '../support/projects';
import { editHistory, editPlan, exampleAt, lastEntry, refusal } from '../support/projects';

const amend = async (project: Project, nTreatment: number) => {
  await editPlan(project, ({ design }) => (design.nTreatment = nTreatment));
  return (await project.run({ type: 'amendPlan', reason: 'More power' })).planVersions.at(-1);
};

test('locking freezes the plan with its history, engine version and evaluated range', async () => {
  const { plan, history, planVersions } = (await exampleAt('locked')).state;
  expect(planVersions).toMatchObject([
    { version: 1, plan, history, engineVersion: ENGINE_VERSION, reason: null, afterData: null },
  ]);
  expect(planVersions[0].evaluatedRange!.from).toBeLessThan(0.3);
  expect(planVersions[0].evaluatedRange!.to).toBeGreaterThan(0.3);
});

test('the fingerprint follows the content: the plan, its seed and the history', async () => {
  const fingerprintAfter = async (edit: (project: Project) => unknown) => {
    const project = await exampleAt('fresh');
    await edit(project);
    return (await project.run({ type: 'lockPlan', confirmAssumptions: true })).planVersions[0].fingerprint;
  };
  const plain = await fingerprintAfter(() => {});
  expect(await fingerprintAfter(() => {})).toBe(plain);
  expect(await fingerprintAfter((project) => editPlan(project, ({ model }) => (model.seed = 2)))).not.toBe(plain);
  expect(await fingerprintAfter((project) => editHistory(project, ({ trials }) => (trials[0].notes = 'x')))).not.toBe(
    plain,
  );
});

test('an incomplete plan is not locked, and all that it lacks is listed', async () => {
  const error = await refusal(() => given.emptyProject().run({ type: 'lockPlan', confirmAssumptions: true }));
  expect(error.problems.map(({ path }) => path)).toEqual(['identity.title', 'endpoint.name', 'history']);
});

test('a plan that cannot be fitted is not locked', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ model }) => (model.covariates.previous_treatment = 'aspirin'));
  expect((await refusal(() => project.run({ type: 'lockPlan', confirmAssumptions: true }))).message).toContain(
    'aspirin',
  );
  expect(project.state.planVersions).toEqual([]);
});

test('a design too large to evaluate can still be locked', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ design }) => Object.assign(design, { nMax: 20_000, nStage1: 10_000, nTreatment: 20_000 }));
  expect((await project.run({ type: 'lockPlan', confirmAssumptions: true })).planVersions).toHaveLength(1);
});

test("locking needs the analyst's name and role", async () => {
  const { file } = (await exampleAt('fresh')).state;
  const unnamed = given.closedAfterTest(
    Project.open(file.path, { ...given.options, analyst: () => ({ name: 'Test analyst', role: ' ' }) }),
  );
  expect((await refusal(() => unnamed.run({ type: 'lockPlan', confirmAssumptions: true }))).problems[0].path).toBe(
    'analyst',
  );
});

test('an amendment needs a lock, a difference and a reason', async () => {
  const project = await exampleAt('fresh');
  const attempt = async (reason: string) => (await refusal(() => project.run({ type: 'amendPlan', reason }))).message;
  expect(await attempt('Why')).toContain('No plan is locked');
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  expect((await refusal(() => project.run({ type: 'lockPlan', confirmAssumptions: true }))).message).toContain(
    'already locked',
  );
  expect(await attempt('Why')).toContain('Nothing differs');
  await editPlan(project, ({ design }) => (design.nTreatment = 160));
  expect(await attempt(' ')).toContain('reason');
});

test('amendments are numbered, hold their difference, and are marked after data', async () => {
  const project = await exampleAt('locked');
  const [first] = project.state.planVersions;
  expect(await amend(project, 160)).toMatchObject({
    version: 2,
    reason: 'More power',
    afterData: null,
    changes: [
      { subject: 'Treated patients', before: '150', after: '160' },
      {
        subject: 'Justification (sample size and design prior), written for earlier values',
        before: null,
        after: 'Treated patients 150',
      },
    ],
  });
  await project.run({ type: 'recordInterim', draft: given.INTERIM });
  expect(await amend(project, 150)).toMatchObject({ version: 3, afterData: 'interim' });
  expect(lastEntry(project).summary).toBe('Amendment 2: locked the plan as version 3, after interim data were entered');
  await project.run({ type: 'recordFinal', draft: given.FINAL });
  expect(await amend(project, 170)).toMatchObject({ version: 4, afterData: 'final' });
  expect(project.state.planVersions[0]).toEqual(first);
  expect(project.state.analyses.map(({ planVersion }) => planVersion)).toEqual([2, 3]);
});

test('outcomes that were only typed and discarded still mark an amendment; an empty draft does not', async () => {
  const project = await exampleAt('locked');
  await project.run({ type: 'saveInterimDraft', draft: { cutOff: '2024-03-01' } });
  expect(await amend(project, 160)).toMatchObject({ afterData: null });
  await project.run({ type: 'saveInterimDraft', draft: given.INTERIM });
  await project.run({ type: 'discardDraft', stage: 'interim' });
  expect(await amend(project, 170)).toMatchObject({ afterData: 'interim' });
});
