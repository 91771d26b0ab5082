import { expect, test } from 'vitest';
import type { Project } from '../../../src/project/project';
import { disclosuresOf } from '../../../src/project/workflow/disclosures/disclosures';
import { reviewFinal } from '../../../src/project/workflow/final-review';
import { newFinalDraft } from '../../../src/project/workflow/new-draft';
import { covariateReadings, otherAnalyses } from '../../../src/project/workflow/other-analyses';
import { isPrespecified } from '../../../src/project/workflow/prespecification';
import { proposedFinal } from '../../../src/project/workflow/proposed-record';
import { otherAnalysisFinding } from '../../../src/presentation/results/other-analysis';
import { derivationOf } from '../support/derivation';
import { copyOfReleased } from '../support/fixtures';
import { counts, editHistory, editPlan, exampleAt, FINAL, INTERIM, open, options } from '../support/projects';

// No earlier than the lock, even when midnight falls in the test.
const cutOff = new Date(Date.now() + 3_600_000).toISOString().slice(0, 10);
const interim = (project: Project, changes = {}) =>
  project.run({ type: 'recordInterim', draft: { ...INTERIM, cutOff, ...changes } });
const final = (project: Project, changes = {}) =>
  project.run({ type: 'recordFinal', draft: { ...FINAL, cutOff, ...changes } });
const draft = (project: Project, changes = {}) =>
  project.run({ type: 'saveFinalDraft', draft: { ...FINAL, cutOff, ...changes } });
const amend = (project: Project) => project.run({ type: 'amendPlan', reason: 'Asked for' });
const latest = ({ state }: Project) => state.analyses.at(-1)!;
const told = (project: Project) =>
  disclosuresOf(project.state, latest(project)).map(({ severity, text }) => `${severity}: ${text}`);
const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

async function afterInterim(changes = {}) {
  const project = await exampleAt('locked');
  await interim(project, changes);
  return project;
}

async function otherFindings(project: Project) {
  const record = latest(project);
  return Promise.all(
    otherAnalyses(project.state, record).map(async (other) =>
      otherAnalysisFinding(record, other, await options.runTask('analyse', other.input)),
    ),
  );
}

test('a trial that keeps to its plan has nothing to disclose, though its drafts were saved half-typed', async () => {
  const project = await afterInterim();
  for (const treatment of [{ responders: 70, patients: null }, counts(70, 15), FINAL.treatment])
    await draft(project, { treatment });
  await final(project);
  expect([told(project), await otherFindings(project)]).toEqual([[], []]);
});

test('a stored record with replaced covariates is not pre-specified, and both decisions are given', async () => {
  const project = open(copyOfReleased('spx-covariates-replaced'));
  expect([latest(project), isPrespecified(project.state, latest(project))]).toMatchObject([
    { prespecified: true },
    false,
  ]);
  expect(covariateReadings(project.state, latest(project))).toMatchObject({
    prespecified: { model: { covariates: { severity: 44 } } },
    other: latest(project).input,
    recorded: 'other',
    reason: null,
  });
  expect(told(project)[0]).toMatch(/^departure: .*severity 38 \(planned: 44\)\. No reason is on record/);
  expect(await otherFindings(project)).toMatchObject([
    {
      tone: 'warning',
      sentence: expect.stringMatching(
        /^The decision differs\. With the planned .* as pre-specified, the primary rule is not met: .*95\.5.* With the observed .* is met: .*98\.6/,
      ),
    },
  ]);
});

test('at an interim, both sizes are given', async () => {
  const project = await afterInterim({ covariates: { previous_treatment: 'none' }, covariateReason: 'None had MTX' });
  const { total } = latest(project).result.stage2!;
  expect(total).not.toBe(113);
  expect((await otherFindings(project))[0].sentence).toMatch(
    new RegExp(`^The size differs.*113 controls.*${total} controls`),
  );
  await final(project, { departureReason: 'Slow' });
  expect(isPrespecified(project.state, latest(project))).toBe(true);
  expect(told(project)[1]).toMatch(/^warning: At the interim .*previous_treatment none .*Reason: None had MTX\.$/);
});

test("a patient file's covariates are shown beside the planned ones, without a departure", async () => {
  const project = await afterInterim({
    derivation: { ...derivationOf(INTERIM.control), covariates: { mean_age: 55 } },
  });
  expect(told(project)).toEqual(matching(/^note: The patient file gives mean_age 55 \(planned: 53\)/));
  expect(covariateReadings(project.state, latest(project))).toMatchObject({
    recorded: 'prespecified',
    other: { model: { covariates: { mean_age: 55 } } },
  });
});

test("observed values that are primary are still compared with the plan's, the file's and the interim's", async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, (plan) => (plan.primaryCovariates = 'observed'));
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  const covariates = { previous_treatment: 'MTX', mean_age: 54 };
  await interim(project, { covariates, chosenTotal: 113, sizeReason: 'x' });
  const derivation = { ...derivationOf(FINAL.control, FINAL.treatment), covariates: { mean_age: 55 } };
  await final(project, { covariates, derivation });
  expect(told(project)).toEqual(
    matching(/entered as 54, where the patient file gives 55/, /as the plan specifies/, /those of the interim/),
  );
  expect((await otherFindings(project))[0].sentence).toContain('With the observed covariate values, as pre-specified,');
});

test('a cut-off before the lock is warned of, in the wizard too, and once', async () => {
  const project = await exampleAt('interim');
  const { state } = project;
  const typed = { ...newFinalDraft(state), ...FINAL };
  const inWizard = disclosuresOf(state, proposedFinal(state, typed, reviewFinal(state, typed))!);
  await final(project, FINAL);
  expect(inWizard).toEqual(disclosuresOf(project.state, latest(project)));
  expect(told(project)).toEqual(matching(/^warning: The data cut-off \(2024-09-01\) precedes the lock/));
});

test.each<[string, (project: Project) => Promise<unknown>]>([
  ['the success rule', (project) => editPlan(project, ({ decision }) => (decision.qPositive = 0.2))],
  ['the direction of benefit', (project) => editPlan(project, ({ decision }) => (decision.lowerIsBetter = true))],
  ['the method and the priors', (project) => editPlan(project, ({ model }) => (model.method = 'map'))],
  ['the priors', (project) => editPlan(project, ({ model }) => (model.priors.treatment.a = 3))],
  ['the seed', (project) => editPlan(project, ({ model }) => (model.seed = 2))],
  ['the covariates', (project) => editPlan(project, ({ model }) => (model.covariates.mean_age = 56))],
  ['the historical data', (project) => editHistory(project, ({ trials }) => (trials[5].exclusion = 'Too high'))],
])('amending %s after final data, even discarded ones, is not pre-specified', async (what, edit) => {
  const project = await afterInterim();
  await draft(project);
  await project.run({ type: 'discardDraft', stage: 'final' });
  await edit(project);
  await amend(project);
  const { state } = project;
  const typed = { ...newFinalDraft(state), ...FINAL, cutOff };
  const record = proposedFinal(state, typed, reviewFinal(state, typed))!;
  expect(record.prespecified).toBe(false);
  expect(disclosuresOf(state, record)).toMatchObject([
    { severity: 'departure', text: expect.stringContaining(`It changed ${what}. `) },
  ]);
  const { history, model, decision } = state.analyses[0].input;
  expect(otherAnalyses(state, record)).toMatchObject([{ prespecified: 'other', input: { history, model, decision } }]);
});

test('an amendment of words alone, or one before the final data, is disclosed but stays pre-specified', async () => {
  const project = await afterInterim();
  await editPlan(project, ({ decision }) => (decision.qPositive = 0.0001));
  await amend(project);
  await draft(project);
  await editPlan(project, ({ identity }) => (identity.sponsor = 'Another'));
  await amend(project);
  await final(project);
  expect(isPrespecified(project.state, latest(project))).toBe(true);
  expect(told(project)).toEqual(
    matching(
      /^warning: Amendment 1 was made after interim data.*success rule/,
      /^warning: Amendment 2 .*changed no setting/,
    ),
  );
  expect((await otherFindings(project)).map(({ sentence }) => sentence)).toEqual(
    matching(
      /^The decision differs\. Under plan version 3, the primary rule is not met.*version 1, the primary rule is met/,
    ),
  );
});

test('an interim that was amended away is disclosed', async () => {
  const project = await exampleAt('locked');
  await editPlan(project, ({ design }) => (design.nStage1 = null));
  await amend(project);
  await final(project, { control: counts(45, 150) });
  expect(told(project)).toEqual(matching(/^warning: .*made the design fixed, so no interim was recorded/));
});

test("another time and size at the interim, and other final sizes, all reach the final's list", async () => {
  const project = await afterInterim({ control: counts(18, 60), chosenTotal: 140, sizeReason: 'Blocks' });
  await final(project, { departureReason: 'Slow' });
  expect(told(project)).toEqual(
    matching(
      /113 controls in all where 140.*Slow/,
      /interim.*140 controls in total, where.*Blocks/,
      /60 controls, where the plan puts it at 75/,
    ),
  );
});

test('a correction says whether it changed the decision', () => {
  const project = open(copyOfReleased('commensurate-corrected'));
  expect(told(project)).toContainEqual(
    expect.stringMatching(/^warning: Record 3 corrects record 2 .*from not met to met\. Reason: Mistyped/),
  );
});

test('other data that a draft held are listed, the same after reopening', async () => {
  const project = await afterInterim();
  await draft(project, { treatment: counts(50, 150) });
  await draft(project, { covariates: { mean_age: 57 } });
  await project.run({ type: 'discardDraft', stage: 'final' });
  await draft(project, { controlBasis: 'stage2', control: counts(12, 38) });
  await final(project);
  expect(told(project)).toEqual(
    matching(
      /2 other sets of data: controls 34\/113, treated 50\/150 \(audit entry 6\); controls 34\/113, treated 70\/150, mean_age 57 \(audit entry 7\)\./,
    ),
  );
  expect(open(project.state.file.path).state.draftedData).toEqual(project.state.draftedData);
});

test('another derivation rule, tried or used, and the handling of blanks are disclosed', async () => {
  const project = await afterInterim({ derivation: derivationOf(INTERIM.control) });
  const treatment = counts(70, 155);
  await draft(project, { treatment, derivation: derivationOf(FINAL.control, treatment) });
  const derivation = derivationOf(FINAL.control, FINAL.treatment);
  Object.assign(derivation.rule, { blank: 'excluded', filters: [{ variable: 'PPROTFL', values: ['Y'] }] });
  await final(project, { derivation: { ...derivation, blanks: { control: 0, treatment: 5 } } });
  expect(told(project)).toEqual(
    matching(
      /another rule than in the interim.*rows kept/,
      /5 treated patients\) were left out/,
      /same patient file by another rule/,
      /selected by PPROTFL/,
    ),
  );
});
