import * as user from './support/steps';
import { button, dialogButton, field, fill, NOT_A_NUMBER, openTab, settled } from './support/steps';
import { expect, test } from './support/test';

test('a plan follows the endpoint that was chosen for it', async ({ app }) => {
  test.setTimeout(220_000);
  const { page } = app;
  const radio = (name: RegExp) => page.getByRole('radio', { name });
  const savedPlan = async () => (await app.call('project.current'))!.plan;
  await app.resize(1280, 720);
  await user.nameAnalyst(page);
  await app.screenshot('endpoint-start');

  await test.step('a new project asks for it', async () => {
    await button(page, /^New project/).click();
    await expect(radio(/^Binary/)).toBeChecked();
    await radio(/^Count/).check();
    await expect(field(page, 'Use log rates with standard errors')).toBeVisible();
    await app.screenshot('endpoint-new');
    await radio(/^Time to event/).check();
    await fill(page, { 'Unit of time': 'month' });
    await app.answerDialog(app.path('trial.spx'));
    await dialogButton(page, 'Create the project…').click();
    await user.goTo(page, 'Plan');
    await expect(page.getByText('Kind: Time to event, with time in months')).toBeVisible();
    await app.screenshot('endpoint-plan');
  });

  await test.step('a typed ratio stays as typed', async () => {
    const margin = page.getByRole('textbox', { name: /margin δ₀, as a hazard ratio/ });
    await openTab(page, 'Size and rule');
    await margin.fill('-1');
    await expect(margin).toHaveAccessibleDescription('Type a number above 0.');
    await margin.fill('0.8');
    await expect.poll(async () => (await savedPlan()).decision.delta0).toBeCloseTo(-Math.log(0.8), 12);
    await openTab(page, 'Trial');
    await radio(/^Higher is better/).check();
    await openTab(page, 'Size and rule');
    await expect(margin).toHaveValue('0.8');
  });

  await test.step('it changes while there are no data', async () => {
    await openTab(page, 'Trial');
    await button(page, 'Change the kind of endpoint…').click();
    await radio(/^Continuous/).check();
    await dialogButton(page, 'Change the endpoint').click();
    await openTab(page, 'Size and rule');
    await expect(field(page, 'SD for the design')).toBeVisible();
    await expect(field(page, 'Follow-up for each patient')).toBeHidden();
    await expect(field(page, 'Clinical margin δ₀')).toHaveValue('0');
  });

  await test.step('a made-up example is designed in its own terms', async () => {
    await button(page, 'Close project').click();
    await button(page, 'Time to event').click();
    await user.goTo(page, 'Plan');
    await expect(page.getByText('The endpoint cannot change, because the history has')).toBeVisible();
    await user.goTo(page, 'Design');
    await expect(page.getByText(/Operating characteristics for survival are approximate/)).toBeVisible({
      timeout: 90_000,
    });
    await app.screenshot('endpoint-design');
    await field(page, 'Hazard ratio for power').scrollIntoViewIfNeeded();
    await openTab(page, 'Success');
    await settled(page);
    await app.screenshot('endpoint-success');
    await expect(page.getByRole('main')).not.toContainText(NOT_A_NUMBER);
    await user.goTo(page, 'What if');
    await page.getByRole('textbox', { name: /^Control (deaths|events)/ }).fill('30');
    await fill(page, { 'Control exposure': 600, 'Control patients': 60 });
    await expect(page.getByText(/^Enrol \d+ more/)).toBeVisible({ timeout: 60_000 });
    await app.screenshot('endpoint-what-if');
  });
});

test('a prior’s constants are in the endpoint’s unit, and automatic while empty', async ({ app }) => {
  const { page } = app;
  const savedPriors = async () => (await app.call('project.current'))!.plan.model.priors;
  await app.resize(1280, 720);
  await user.nameAnalyst(page);
  await button(page, 'Continuous').click();
  await user.goTo(page, 'Plan');
  await openTab(page, 'Model');
  await page.getByText('SPx prior').click();
  await expect(field(page, 'Scale of τ')).toHaveAttribute('placeholder', /^Auto: \d/);
  await fill(page, { 'Scale of τ': 4 });
  await expect.poll(async () => (await savedPriors()).spx.tauScale).toBe(4);
  await field(page, 'No-borrowing prior SD').scrollIntoViewIfNeeded();
  await app.screenshot('endpoint-priors');
  await field(page, 'Scale of τ').clear();
  await expect.poll(async () => (await savedPriors()).spx.tauScale).toBeNull();

  await page.getByText('Treatment arm prior').click();
  await fill(page, { 'Treatment prior mean': -5 });
  await expect(field(page, 'Treatment prior SD')).toHaveAccessibleDescription(/Give both the mean and the SD/);
  await fill(page, { 'Treatment prior SD': 20 });
  await expect.poll(async () => (await savedPriors()).treatment).toEqual({ mean: -5, sd: 20 });
});
