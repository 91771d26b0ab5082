import { describe, expect, test } from 'vitest';
import type { Project } from '../../../src/project/project';
import { finalOutdated, reviewFinal } from '../../../src/project/workflow/final-review';
import { reviewInterim } from '../../../src/project/workflow/interim-review';
import { basisOfRecord, currentFinal, currentInterim, supersededBy } from '../../../src/project/workflow/lookup';
import { newFinalDraft, newInterimDraft } from '../../../src/project/workflow/new-draft';
import { derivationOf } from '../support/derivation';
import { counts, editPlan, exampleAt, FINAL, INTERIM, lastEntry, open, refusal } from '../support/projects';

const interim = async (project: Project, changes = {}) =>
  currentInterim(await project.run({ type: 'recordInterim', draft: { ...INTERIM, ...changes } }))!;
const final = async (project: Project, changes = {}) =>
  currentFinal(await project.run({ type: 'recordFinal', draft: { ...FINAL, ...changes } }))!;
const pathsOf = async (work: () => unknown) => (await refusal(work)).problems.map(({ path }) => path);
const correctionOf = (supersedes: number) => ({ supersedes, correctionReason: 'A count was mistyped' });
const makeFixed = (project: Project) => editPlan(project, ({ design }) => (design.nStage1 = null));

describe('the interim', () => {
  test('22/75 gives 38 more controls, from the very input that the wizard previews', async () => {
    const project = await exampleAt('locked');
    const preview = reviewInterim(project.state, { ...newInterimDraft(project.state), ...INTERIM });
    const record = await interim(project);
    expect(record.input).toEqual(preview.input);
    expect(record).toMatchObject({
      planVersion: 1,
      sizeReason: null,
      input: { treatment: null },
      enrolment: {
        totalControls: 113,
        additionalControls: 38,
        treatedSoFar: 75,
        treatedAssumed: true,
        additionalTreated: 75,
      },
    });
    expect(open(project.state.file.path).state.analyses).toEqual([record]);
  });

  test('observed covariates replace the planned ones only with a reason, and do not carry into the final', async () => {
    const project = await exampleAt('locked');
    const covariates = { mean_age: 55, previous_treatment: 'MTX', unused: 1 };
    expect(await pathsOf(() => interim(project, { covariates, covariateReason: ' ' }))).toEqual(['covariateReason']);
    const record = await interim(project, { covariates, covariateReason: 'Older patients' });
    expect(record.observedCovariates).toEqual({ mean_age: 55 });
    expect(record.input.model.covariates).toEqual({ previous_treatment: 'MTX', mean_age: 55 });
    expect(lastEntry(project)).toMatchObject({
      reason: 'Older patients',
      summary: expect.stringContaining('not pre-specified'),
    });
    expect(newFinalDraft(project.state).covariates).toEqual({});
  });

  test('another size needs a reason, and becomes the planned size', async () => {
    const project = await exampleAt('locked');
    expect(await pathsOf(() => interim(project, { chosenTotal: 120 }))).toEqual(['sizeReason']);
    const record = await interim(project, { chosenTotal: 120, sizeReason: 'Whole blocks', treatedSoFar: 80 });
    expect(record).toMatchObject({
      enrolment: { additionalControls: 45, additionalTreated: 70 },
      result: { stage2: { total: 113 } },
    });
    expect(lastEntry(project).reason).toBe('Whole blocks');
    expect(await pathsOf(() => final(project))).toEqual(['departureReason']);
  });

  test("the rule's own size needs none", async () => {
    expect((await interim(await exampleAt('locked'), { chosenTotal: 113, sizeReason: 'x' })).sizeReason).toBeNull();
  });

  test.each([
    [{ control: counts(76, 75) }, 'control.responders'],
    [{ control: counts(-1, 75) }, 'control.responders'],
    [{ control: counts(2, 7.5) }, 'control.patients'],
    [{ control: counts(0, 0) }, 'control.patients'],
    [{ cutOff: '' }, 'cutOff'],
    [{ cutOff: '2024-02-30' }, 'cutOff'],
    [{ cutOff: '01/03/2024' }, 'cutOff'],
    [{ cutOff: '2999-01-01' }, 'cutOff'],
    [{ covariates: { mean_age: null } }, 'covariates.mean_age'],
    [{ chosenTotal: 74, sizeReason: 'x' }, 'chosenTotal'],
    [{ treatedSoFar: -1 }, 'treatedSoFar'],
    [{ derivation: derivationOf(counts(21, 75)) }, 'derivation'],
  ])('refuses %j', async (changes, path) => {
    const project = await exampleAt('locked');
    const before = project.state;
    expect(await pathsOf(() => interim(project, changes))).toEqual([path]);
    expect(project.state).toEqual(before);
  });

  test('needs a locked two-stage plan and no final analysis', async () => {
    const project = await exampleAt('fresh');
    const why = async () => (await refusal(() => interim(project))).message;
    expect(await why()).toContain('Lock the plan');
    await makeFixed(project);
    await project.run({ type: 'lockPlan', confirmAssumptions: true });
    expect(await why()).toContain('fixed design');
    await final(project, { control: counts(45, 150) });
    expect(await why()).toContain('final analysis is recorded');
  });
});

describe('the final analysis', () => {
  test('Stage 2 counts give the same record as cumulative ones', async () => {
    const cumulative = await final(await exampleAt('interim'));
    const stage2 = await final(await exampleAt('interim'), { control: counts(12, 38), controlBasis: 'stage2' });
    expect(stage2).toMatchObject({
      input: cumulative.input,
      result: cumulative.result,
      entered: { basis: 'stage2', control: counts(12, 38) },
    });
    expect(cumulative).toMatchObject({
      prespecified: true,
      interimId: 1,
      departureReason: null,
      result: { decision: { success: true } },
    });
  });

  test.each([
    [counts(12, 38), 'cannot be 38 patients'],
    [counts(21, 113), 'cannot be 21 responders'],
    [counts(61, 113), '39 responders among 38 new patients'],
  ])('%j contradicts the interim, whatever the reason given', async (control, cause) => {
    const project = await exampleAt('interim');
    expect((await refusal(() => final(project, { control, departureReason: 'x' }))).message).toContain(cause);
  });

  test('the extremes that the interim allows are accepted', async () => {
    const { state } = await exampleAt('interim');
    for (const control of [counts(22, 113), counts(60, 113), counts(22, 75)])
      expect(reviewFinal(state, { ...newFinalDraft(state), ...FINAL, control }).dataProblems).toEqual([]);
  });

  test("its cut-off cannot precede the interim's", async () => {
    const project = await exampleAt('interim');
    expect(await pathsOf(() => final(project, { cutOff: '2024-02-29' }))).toEqual(['cutOff']);
  });

  test('a departure in either arm needs a reason', async () => {
    const project = await exampleAt('interim');
    const treatment = counts(70, 148);
    expect((await refusal(() => final(project, { treatment }))).message).toContain(
      '148 treated patients where 150 were intended',
    );
    expect((await refusal(() => final(project, { controlBasis: 'stage2' }))).message).toContain(
      '188 controls in all where 113',
    );
    expect((await final(project, { treatment, departureReason: 'Two withdrew' })).departureReason).toBe('Two withdrew');
  });

  test('replacing a planned covariate needs a reason, and is not pre-specified', async () => {
    const project = await exampleAt('interim');
    const covariates = { mean_age: 56 };
    expect(await pathsOf(() => final(project, { covariates }))).toEqual(['covariateReason']);
    const record = await final(project, { covariates, covariateReason: 'Older patients' });
    expect(record).toMatchObject({ prespecified: false, covariateReason: 'Older patients' });
  });

  test('where the plan makes observed covariates primary, each must be given, and none needs a reason', async () => {
    const project = await exampleAt('fresh');
    await editPlan(project, (plan) => (plan.primaryCovariates = 'observed'));
    await project.run({ type: 'lockPlan', confirmAssumptions: true });
    const covariates = { previous_treatment: 'MTX', mean_age: 53.2 };
    const both = ['covariates.previous_treatment', 'covariates.mean_age'];
    expect(await pathsOf(() => interim(project))).toEqual(both);
    await interim(project, { covariates, chosenTotal: 113, sizeReason: 'x' });
    expect(await pathsOf(() => final(project, { ...newFinalDraft(project.state), ...FINAL }))).toEqual(both);
    expect(await final(project, { covariates })).toMatchObject({ prespecified: true, covariateReason: null });
    expect(newFinalDraft(project.state).covariates).toEqual(covariates);
  });

  test('a two-stage plan needs its interim, or an amendment to a fixed design', async () => {
    const project = await exampleAt('locked');
    expect((await refusal(() => final(project))).message).toContain('interim first');
    await makeFixed(project);
    await project.run({ type: 'amendPlan', reason: 'No interim was held' });
    expect(await pathsOf(() => final(project, { controlBasis: 'stage2' }))).toEqual(['controlBasis']);
    expect(await final(project, { control: counts(45, 150) })).toMatchObject({
      planVersion: 2,
      plannedSize: { controls: 150 },
    });
  });

  test('without a locked plan it is not pre-specified, and a later lock does not make it so', async () => {
    const project = await exampleAt('fresh');
    const { plan } = project.state;
    const record = await final(project);
    expect(record).toMatchObject({ planVersion: null, prespecified: false, plannedSize: null });
    await editPlan(project, ({ decision }) => (decision.qPositive = 0.2));
    const state = await project.run({ type: 'lockPlan', confirmAssumptions: true });
    expect(basisOfRecord(state, record).plan).toEqual(plan);
    expect(await final(project, { ...correctionOf(1), departureReason: 'x' })).toMatchObject({
      planVersion: 1,
      prespecified: false,
    });
    expect(open(state.file.path).state.alterations).toEqual([]);
  });
});

describe('a correction', () => {
  test('needs to name the record and a reason, and leaves the old record as it was', async () => {
    const project = await exampleAt('interim');
    const [original] = project.state.analyses;
    expect(await pathsOf(() => interim(project))).toEqual(['supersedes']);
    expect(await pathsOf(() => interim(project, { supersedes: 1 }))).toEqual(['correctionReason']);
    expect(newInterimDraft(project.state)).toMatchObject({ ...INTERIM, supersedes: 1 });
    const correction = await interim(project, { ...correctionOf(1), control: counts(23, 75) });
    expect(project.state.analyses).toEqual([original, correction]);
    expect(supersededBy(project.state, original)).toEqual(correction);
    expect(lastEntry(project).changes).toContainEqual({
      subject: 'Control responders/patients',
      before: '22/75',
      after: '23/75',
    });
  });

  test('is recorded once when it is sent twice', async () => {
    const project = await exampleAt('final');
    const outcomes = await Promise.allSettled([final(project, correctionOf(2)), final(project, correctionOf(2))]);
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  });

  test('of the interim after the final keeps to its plan version, and flags a final that it contradicts', async () => {
    const project = await exampleAt('final');
    await editPlan(project, ({ design }) => (design.nMax = 200));
    await project.run({ type: 'amendPlan', reason: 'Later' });
    expect(await interim(project, { ...correctionOf(1), control: counts(23, 75) })).toMatchObject({ planVersion: 1 });
    expect(finalOutdated(project.state)).toBeNull();
    await interim(project, { ...correctionOf(3), control: counts(40, 75) });
    expect(finalOutdated(project.state)).toContain('contradicts its 34/113');
    // The trial followed the size that was given at the time, so 113 is no departure.
    await final(project, { ...correctionOf(2), control: counts(52, 113) });
    expect(finalOutdated(project.state)).toBeNull();
  });

  test('of the interim flags a final whose controls were added to it', async () => {
    const project = await exampleAt('interim');
    await final(project, { control: counts(12, 38), controlBasis: 'stage2' });
    await interim(project, { ...correctionOf(1), control: counts(23, 75) });
    expect(finalOutdated(project.state)).toContain('35/113 in all, not 34/113');
    expect((await final(project, { ...newFinalDraft(project.state), ...correctionOf(2) })).input.control).toEqual(
      counts(35, 113),
    );
  });
});
