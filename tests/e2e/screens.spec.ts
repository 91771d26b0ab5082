import * as user from './support/steps';
import { button, inspect, openTab } from './support/steps';
import { expect, test } from './support/test';

test.describe.configure({ timeout: 400_000 });
test.beforeEach(({ app }) => app.resize(1280, 720));

test('the start screen and its dialogs are accessible', async ({ app }) => {
  await expect(app.page.getByRole('heading', { name: 'SPx Workbench' })).toBeVisible();
  await inspect(app, 'start');
  for (const name of ['settings', 'about', 'help', 'validate']) {
    await app.menu(name);
    await expect(app.page.getByRole('dialog')).toBeVisible();
    await inspect(app, name);
    await app.page.keyboard.press('Escape');
    await expect(app.page.getByRole('dialog')).toBeHidden();
  }
});

test('every step of an empty project is accessible', async ({ app }) => {
  await app.answerDialog(app.path('empty.spx'));
  await button(app.page, /^New project/).click();
  await inspect(app, 'new-project');
  await button(app.page, 'Create the project…').click();
  for (const step of ['Plan', 'Interim', 'Final', 'What if']) {
    await user.goTo(app.page, step);
    await inspect(app, `empty-${step.toLowerCase().replace(' ', '-')}`);
  }
});

test('the plan, its lock and an amendment are accessible', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  await user.goTo(page, 'Plan');
  await inspect(app, 'plan-trial');
  await openTab(page, 'Model');
  await page.getByText('SPx prior').click();
  await inspect(app, 'plan-model');
  await openTab(page, 'Justifications');
  await button(page, 'Lock the plan…').click();
  await inspect(app, 'plan-lock');
  await user.dialogButton(page, 'Lock the plan').click();
  await button(page, 'Amend the plan').click();
  await inspect(app, 'plan-justifications');
  await openTab(page, 'Size and rule');
  await user.fill(page, { 'Treated patients': 160 });
  await button(page, 'Record amendment…').click();
  await user.fill(page, { 'Reason for the amendment': 'More dropout is expected.' });
  await inspect(app, 'plan-amend');
  await user.dialogButton(page, 'Record amendment').click();
  await openTab(page, 'Versions (2)');
  await inspect(app, 'plan-versions');
});

test('the interim wizard is accessible', async ({ app }) => {
  const { page } = app;
  await user.openExample(page);
  await user.goTo(page, 'Interim');
  await inspect(app, 'interim-plan');
  await user.enterInterim(page);
  await inspect(app, 'interim-data');
  await button(page, 'Review the checks').click();
  await inspect(app, 'interim-checks');
  await button(page, 'See the result').click();
  await inspect(app, 'interim-result');
  await openTab(page, 'Interim profile');
  await inspect(app, 'interim-profile');
  await button(page, 'Continue to recording').click();
  await page.getByLabel('Record a different size').check();
  await inspect(app, 'interim-record');
  await button(page, 'Record the interim analysis').click();
  await button(page, 'Reports…').click();
  await inspect(app, 'interim-reports');
});

test('the final analysis, the what-if view and the audit step are accessible', async ({ app }) => {
  const { page } = app;
  await user.openExample(page, { complete: true });
  await inspect(app, 'final-recorded');
  await openTab(page, 'Comparators and tipping point');
  await inspect(app, 'final-comparators');
  await openTab(page, 'Sensitivity');
  await inspect(app, 'final-sensitivity');
  await button(page, 'Correct…').click();
  await inspect(app, 'final-data');

  await user.goTo(page, 'What if');
  await user.fill(page, { 'Control responders': 35, 'Control patients': 75 });
  await inspect(app, 'what-if');

  await user.goTo(page, 'Audit');
  await page.getByRole('list', { name: 'Audit entries' }).locator('summary').nth(1).click();
  await inspect(app, 'audit-trail');
  await openTab(page, 'Reports and archive');
  await inspect(app, 'audit-exports');
  await openTab(page, 'Verify');
  await button(page, 'Verify').click();
  await expect(page.getByText('The project passes every check.')).toBeVisible();
  await inspect(app, 'audit-verify');
});
