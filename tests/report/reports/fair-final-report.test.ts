import { expect, it } from 'vitest';
import { indexPage } from '../../../src/project/archive/index-page';
import { archiveDocuments } from '../../../src/report/archive-documents';
import { copyOfReleased } from '../../project/support/fixtures';
import { counts, editPlan, exampleAt, FINAL, open } from '../../project/support/projects';
import { engine } from '../support/findings';
import { documentOf, textOf } from '../support/report-text';

async function summaryOf(state) {
  const { blocks } = await documentOf(state, { stage: 'final' });
  const end = blocks.findIndex((block, index) => index > 0 && block.kind === 'heading');
  return blocks
    .slice(1, end)
    .map((block) => ('text' in block ? block.text : ''))
    .join(' ');
}

it('the summary gives the design’s error rates, the result without borrowing and a conventional test', async () => {
  const summary = await summaryOf((await exampleAt('final')).state);
  expect(summary).toContain(
    'As planned, the worst type I error is 11.7% (at a true control rate of 40.8%), above the level of 5%',
  );
  expect(summary).toMatch(
    /At the sizes really enrolled \(113 controls and 150 treated\), taken as fixed, the worst type I error is \d/,
  );
  expect(summary).toContain('Without borrowing, the probability of a benefit is 99.7%.');
  expect(summary).toContain(
    'The secondary rule is not met: the probability of a benefit of more than 10 percentage points',
  );
  // R's prop.test(c(70, 34), c(150, 113), correct = FALSE) gives 0.00324, before the factor N/(N − 1).
  expect(summary).toContain('on the new trial alone gives a one-sided p = 0.0033, which is significant');
});

it('a bad outcome has no responders, and a rule that nobody set is not reported', async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, (plan) => {
    plan.endpoint = { ...plan.endpoint, name: 'Relapse', definition: '', word: '' };
    // The example's own texts speak of responders and of a margin.
    Object.assign(plan, { estimand: {}, justifications: {} });
    plan.design.nStage1 = null;
    Object.assign(plan.decision, { lowerIsBetter: true, delta0: 0, qPositive: 0.0105, secondaryRule: null });
  });
  const draft = { ...FINAL, control: counts(50, 150), treatment: counts(34, 150) };
  const text = await textOf(await project.run({ type: 'recordFinal', draft }), { stage: 'final' });
  expect(text).toMatch(
    /does not meet its primary rule: the probability of a benefit is 9\d\.\d\d%, but 98\.95% is required/,
  );
  expect(text).toContain('50 events among 150 patients');
  expect(text).not.toMatch(/Clinical margin|[Ss]econdary|[Rr]espon(der|se rate)/);
  expect(text).not.toContain('As planned');
});

it('a stored record whose replaced covariates flipped the decision leads with the pre-specified result', async () => {
  const { state } = open(copyOfReleased('spx-covariates-replaced'));
  const { marking, notices } = await documentOf(state, { stage: 'final' });
  expect([marking, notices[0]]).toEqual([
    'NOT PRE-SPECIFIED',
    expect.stringContaining('replaces the locked covariate values'),
  ]);
  const summary = await summaryOf(state);
  expect(summary).toMatch(
    /^As pre-specified, the primary rule is not met: P\(δ > 0\) [\d.]+%, against [\d.]+%\. In the recorded analysis, which departs/,
  );
  expect(summary).toMatch(
    /With the planned covariate values, as pre-specified, .*%\. With the observed covariate values, .*%/,
  );
});

it('no page of that report, nor its archive’s first, gives the departing result unqualified', async () => {
  const { state } = open(copyOfReleased('spx-covariates-replaced'));
  const text = await textOf(state, { stage: 'final' });
  expect(text).not.toContain('The trial meets its primary rule');
  expect(text).toMatch(/The decision rules, not pre-specified.*met; not pre-specified/);
  expect(text).toMatch(/No error rate covers.*no borrowing (meets|does not meet) its own \(/);
  const documents = await archiveDocuments(state, (name, input) => engine.run(name, input));
  expect(indexPage(state, documents, [], new Date())).toContain('As pre-specified, the primary rule is not met');
});

it('the summary warns of a cut-off before the lock', async () => {
  const project = await exampleAt('interim');
  expect(await summaryOf(await project.run({ type: 'recordFinal', draft: FINAL }))).toMatch(
    /cut-off .* precedes the lock of the plan/,
  );
});
