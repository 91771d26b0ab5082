import { copyFileSync } from 'node:fs';
import * as user from './support/steps';
import { button, dialogButton, field, fill } from './support/steps';
import { expect, test } from './support/test';

test('bad counts get a message beside their field, no result, and no way on', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  await user.enterInterim(page);
  await expect(page.getByText(/^Enrol 38 more/)).toBeVisible();
  for (const [typed, message] of [
    ['80', /responders \(80\) exceed the patients \(75\)/],
    ['-1', /must be a whole number/],
    ['2.5', /must be a whole number/],
    ['22/75', /is not a number/],
  ] as const) {
    await fill(page, { 'Control responders': typed });
    await expect(field(page, 'Control responders')).toHaveAccessibleDescription(message);
    await expect(page.getByText(/^Enrol /)).toBeHidden();
    await button(page, 'Review the checks').click();
    await expect(field(page, 'Control responders')).toBeFocused();
  }
  await fill(page, { 'Control responders': 22, 'Data cut-off date': '' });
  await button(page, 'Review the checks').click();
  await expect(field(page, 'Data cut-off date')).toHaveAccessibleDescription('Enter the cut-off date of the data.');
  await expect(page.getByLabel(/treatment responders/i)).toHaveCount(0);
  expect((await app.call('project.current'))?.analyses).toEqual([]);
});

test('a draft survives going back and quitting, until it is discarded', async ({ app }) => {
  await user.openExample(app.page);
  await user.enterInterim(app.page, 35, 75);
  await app.page.getByLabel('Replace mean_age').check();
  await fill(app.page, { 'Observed mean_age': '61,5' });
  await button(app.page, 'Review the checks').click();
  await expect(app.page.getByText(/needs? your attention/)).toBeVisible();

  const page = await user.reopen(app);
  await expect(page.getByText(/needs? your attention/)).toBeVisible();
  await button(page, 'Back').click();
  await expect(field(page, 'Control responders')).toHaveValue('35');
  await expect(field(page, 'Observed mean_age')).toHaveValue('61.5');
  await button(page, 'Discard draft…').click();
  await dialogButton(page, 'Discard draft').click();
  await button(page, 'Confirm the plan').click();
  await expect(field(page, 'Control responders')).toHaveValue('');
});

test('another size and a correction each need a reason, and both records stay', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  await user.enterInterim(page);
  await user.goToRecordPage(page);
  await page.getByLabel('Record a different size').check();
  await fill(page, { 'Total controls, both stages': 120 });
  await button(page, 'Record the interim analysis').click();
  await expect(field(page, 'Reason for the size')).toBeFocused();
  await fill(page, { 'Reason for the size': 'Whole blocks.' });
  await button(page, 'Record the interim analysis').click();
  await expect(user.railItem(page, 'Interim')).toContainText('45 more controls');

  await button(page, 'Correct…').click();
  await fill(page, { 'Control responders': 23 });
  await user.goToRecordPage(page);
  await page.getByLabel('Record a different size').uncheck();
  await button(page, 'Record the correction').click();
  await expect(field(page, 'Reason for the correction')).toBeFocused();
  await fill(page, { 'Reason for the correction': 'One response was entered late.' });
  await button(page, 'Record the correction').click();

  await expect(page.getByRole('radio', { name: /Record 2, in force/ })).toBeChecked();
  await page.getByRole('radio', { name: /Record 1, superseded/ }).check();
  await expect(page.getByText('Record 2 supersedes this one: One response was entered late.')).toBeVisible();
  await expect(page.getByText(/^Enrol 45 more controls: 120 in total/)).toBeVisible();
});

test('the final waits for the interim, stops counts that contradict it, and asks why sizes depart', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  await user.lockPlan(page);
  await user.goTo(page, 'Final');
  await expect(page.getByText(/record the interim first/)).toBeVisible();
  await user.recordInterim(page);

  await user.enterFinal(page, [12, 38], [70, 148]);
  await expect(field(page, 'Control patients')).toHaveAccessibleDescription(
    /The interim already had controls of 22\/75/,
  );
  await page.getByRole('radio', { name: 'Stage 2 only' }).check();
  await expect(page.getByText('34/113 in all')).toBeVisible();
  await user.goToRecordPage(page);
  await button(page, 'Record the final analysis').click();
  await expect(field(page, 'Reason for the departure')).toHaveAccessibleDescription(/148 treated patients where 150/);
  await fill(page, { 'Reason for the departure': 'Two withdrew consent.' });
  await button(page, 'Record the final analysis').click();
  await expect(user.railItem(page, 'Final')).toContainText('Recorded');
  expect((await app.call('project.current'))?.analyses[1].input.control).toEqual({ responders: 34, patients: 113 });
});

test('a finished trial without a locked plan is labelled as not pre-specified', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  await user.enterFinal(page);
  await user.goToRecordPage(page);
  await button(page, 'Record the final analysis').click();
  await expect(page.getByText('No plan was locked before the final data were entered.')).toBeVisible();
  await expect(user.railItem(page, 'Final')).toContainText('Not pre-specified');
});

test('a covariate that flips the decision shows both results, in an old record and in a correction', async ({
  app,
}) => {
  copyFileSync('tests/fixtures/format-1/spx-covariates-replaced.spx', app.path('old.spx'));
  await user.nameAnalyst(app.page);
  const page = await app.restart(app.path('old.spx'));
  const both = page.getByText(/^The decision differs\. With the planned .* not met: .* With the observed .* is met/);
  await expect(user.railItem(page, 'Final')).toContainText('Not pre-specified');
  await user.goTo(page, 'Final');
  await expect(both).toBeVisible();
  await expect(page.getByText(/cut-off \(2026-09-01\) precedes the lock/)).toBeVisible();
  await page.getByText('Both results').click();
  await user.inspect(app, 'record-replaced-covariates');

  await button(page, 'Correct…').click();
  await expect(field(page, 'Control events')).toHaveValue('28');
  await expect(both).toBeVisible();
  await user.inspect(app, 'wizard-replaced-covariates');
  await button(page, 'Review the checks').click();
  await expect(both).toBeVisible();
  for (const name of ['See the result', 'Continue to recording']) await button(page, name).click();
  await fill(page, { 'Reason for the correction': 'To give the reason.' });
  await button(page, 'Record the correction').click();
  await expect(field(page, 'Reason for replacing the covariates')).toBeFocused();
  await fill(page, { 'Reason for replacing the covariates': 'Milder patients were enrolled.' });
  await user.inspect(app, 'wizard-covariate-reason');
  await button(page, 'Record the correction').click();
  await expect(page.getByRole('radio', { name: /Record 3, in force/ })).toBeChecked();
  await expect(page.getByText(/Reason: Milder patients were enrolled/)).toBeVisible();
});
