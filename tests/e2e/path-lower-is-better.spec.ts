import { chooseImport, startProject } from './support/history';
import { reportText, saveReport } from './support/reports';
import * as user from './support/steps';
import { button, dialogButton, field, fill, goTo, inspect, openTab, railItem } from './support/steps';
import { expect, test } from './support/test';

// Synthetic. The expected figures are those of `spx analyze` and `spx design` on these trials without Study D.
const RELAPSES = `study,n,responders,follow_up_months,mean_age,prop_smokers
Study A,220,92,12,64,0.41
Study B,180,43,6,61,
Study C,310,135,12,66,0.38
Study D,150,33,6,,0.45
Study E,260,109,12,63,NR
Study F,120,30,6,65,0.36
Study G,400,172,12,67,0.40
Study H,200,81,12,62,0.44
`;
const RESPONDER = 'Patients with the outcome “Relapse” are counted, each once, as events; a lower rate is better.';
const ENROL = 'Enrol 50 more controls: 150 in total, 50 fewer than planned.';
const EFFECT = 'The effect (control − treatment) is estimated at 13.5 percentage points';

test('a lower-is-better trial with missing covariates runs from an empty project to a verified archive', async ({
  app,
}) => {
  const { page } = app;
  const main = page.getByRole('main');

  await test.step('import, and choose covariates', async () => {
    await startProject(app);
    await chooseImport(app, 'relapses.csv', RELAPSES);
    await dialogButton(page, 'Import 8 trials').click();
    await expect(main).toContainText('8 trials with 1840 controls');
    await button(page, 'Choose covariates').click();
    await field(page, 'follow_up_months').check();
    await fill(page, { 'follow_up_months in the new trial': 12 });
    await field(page, 'prop_smokers').check();
    await expect(main).toContainText('prop_smokers is missing for Study B and Study E.');
    await inspect(app, 'path-covariates');
    await button(page, 'Drop the covariate').click();
    await field(page, 'mean_age').check();
    await fill(page, { 'mean_age in the new trial': 64 });
    await button(page, 'Exclude 1 trial').click();
    await expect(railItem(page, 'History')).toContainText('7 trials, 1 excluded');
  });

  await test.step('plan, calibrate and lock', async () => {
    await goTo(page, 'Plan');
    await fill(page, { Title: 'Relapse prevention', 'Endpoint name': 'Relapse', 'Control arm': 'Placebo' });
    await field(page, 'Lower is better').check();
    await openTab(page, 'Size and rule');
    await fill(page, {
      'Planned controls': 200,
      'Treated patients': 200,
      'Controls at the interim': 100,
      'Clinical margin δ₀': 5,
    });
    await expect(main).toContainText(/≥ 95% \(q = 5%\)\. The stated type I error level is 5%.*control − treatment/s);

    await goTo(page, 'Design');
    await fill(page, { 'Control rate': 42, 'Effect for power': 13 });
    await expect(main).toContainText(/92\.6% power with 361 patients on average.*type I error is 3\.0%/s);
    // Borrowing pulls a low control rate up, which mimics a benefit when lower is better.
    await expect(main).toContainText(/worst type I error is 1\d\.\d%, at a true control rate of 3[1-5]/);
    await openTab(page, 'Calibrate');
    await button(page, 'Apply to the plan').click();
    await expect(main).toContainText('The plan has this value');

    await goTo(page, 'Plan');
    await button(page, 'Lock the plan…').click();
    await expect(page.getByRole('dialog')).toContainText(/worst type I error is (4\.9|5\.0)\d*%.*≥ 98\.\d+%/s);
    await dialogButton(page, 'Lock the plan').click();
    await expect(page.getByText('Plan version 1 is locked.')).toBeVisible();
  });

  await test.step('the interim', async () => {
    await user.enterInterim(page, 41, 100);
    await expect(main).toContainText(RESPONDER);
    await expect(main).toContainText(ENROL);
    await expect(main).toContainText('41.4% (95% credible interval 35.1% to 47.2%)');
    await user.goToRecordPage(page);
    await button(page, 'Record the interim analysis').click();
    await expect(railItem(page, 'Interim')).toContainText('50 more controls');
  });

  await test.step('amend', async () => {
    await goTo(page, 'Plan');
    await button(page, 'Amend the plan').click();
    await openTab(page, 'Size and rule');
    await fill(page, { 'Treated patients': 220 });
    await button(page, 'Record amendment…').click();
    await fill(page, { 'Reason for the amendment': 'A larger safety database' });
    await expect(page.getByRole('dialog').getByRole('row', { name: 'Treated patients 200 220' })).toBeVisible();
    await inspect(app, 'path-amendment');
    await dialogButton(page, 'Record amendment').click();
    await expect(page.getByText('Plan version 2 (amendment 1) is locked.')).toBeVisible();
  });

  await test.step('the final analysis', async () => {
    await user.enterFinal(page, [63, 150], [62, 220]);
    await expect(main).toContainText('41/100 at the interim + 22/50 in Stage 2 = 63/150 in all');
    await user.goToRecordPage(page);
    await button(page, 'Record the final analysis').click();
    await expect(main).toContainText('Amendment 1 was made after interim data had been entered');
    await expect(main).toContainText('The trial meets its primary rule');
    await expect(main).toContainText(EFFECT);
    await expect(main.getByRole('row', { name: /^Risk ratio.* 0\.68 0\.53 to 0\.85/ })).toBeAttached();
    await inspect(app, 'path-final');
  });

  await test.step('the four reports', async () => {
    await goTo(page, 'Audit');
    await openTab(page, 'Reports and archive');
    const design = await reportText(app, 'Design report');
    expect(design).toContain('Excluded: No value for mean_age, which the model uses.');
    expect(design).toContain('Most events among the 220 treated that meet the primary rule, with 150 controls');
    expect((await saveReport(app, 'Closed interim report', 'PDF')).toString('latin1')).toMatch(/^%PDF-1\.7/);
    const memo = await reportText(app, 'Open interim memo');
    expect(memo).toContain(ENROL);
    expect(memo).toContain('The plan has since been amended, to version 2.');
    expect(memo).not.toMatch(/41\/100|41\.\d%|respon/);
    const final = await reportText(app, 'Final report');
    expect(final).toContain(`${RESPONDER} The data are 62/220 on treatment and 63/150 on control (Placebo).`);
    expect(final).toContain(EFFECT);
    expect(final).toContain('It changed the sizes. Its edits: Treated patients, from 200 to 220.');
  });

  await test.step('archive, and review', async () => {
    await app.answerDialog(app.path('review.zip'));
    await button(page, 'Save archive…').click();
    await expect(page.getByText('Saved review.zip')).toBeVisible({ timeout: 120_000 });
    await app.answerDialog(app.path('review.zip'));
    await app.menu('open');
    await expect(page.getByText('Review mode.')).toBeVisible();
    await button(page, 'Verify').click();
    await expect(page.getByText('The archive passes every check.')).toBeVisible();
    await expect(page.getByText('Identical', { exact: true })).toHaveCount(2);
    await goTo(page, 'Final');
    await expect(main).toContainText(EFFECT);
    await expect(button(page, 'Correct…')).toBeHidden();
  });
});
