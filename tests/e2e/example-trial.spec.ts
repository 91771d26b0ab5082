import { readFileSync } from 'node:fs';
import * as user from './support/steps';
import { button, field } from './support/steps';
import { expect, test } from './support/test';

const ENROL = 'Enrol 38 more controls: 113 in total, 37 fewer than planned.';

test('the example runs from launch to a final analysis, and both analyses survive a restart', async ({ app }) => {
  let page = app.page;
  await page.evaluate(() => {
    document.body.dataset.clicks = '0';
    addEventListener(
      'pointerdown',
      () => (document.body.dataset.clicks = String(Number(document.body.dataset.clicks) + 1)),
    );
  });

  // Text goes in by the keyboard, wherever the app put the cursor, so that no click is hidden.
  await button(page, /^Try the example/).click();
  await user.goTo(page, 'Interim');
  await expect(field(page, 'Your name')).toBeFocused();
  await page.keyboard.type(`${user.ANALYST.name}`);
  await page.keyboard.press('Tab');
  await page.keyboard.type(user.ANALYST.role);
  await button(page, 'Lock the plan and continue').click();
  await expect(field(page, 'Control responders')).toBeFocused();
  await page.keyboard.type('22');
  await page.keyboard.press('Tab');
  await page.keyboard.type('75');
  await expect(page.getByText(ENROL)).toBeVisible();
  await field(page, 'Data cut-off date').click();
  await field(page, 'Data cut-off date').fill('2024-03-01');
  await button(page, 'Review the checks').click();
  await expect(page.getByText('None of these checks of the model raises a concern.')).toBeVisible();
  await button(page, 'See the result').click();
  await expect(page.getByText(ENROL)).toBeVisible();
  await expect(page.getByText(/The borrowing experts carry 7[45]% of the weight/)).toBeVisible();
  expect(Number(await page.locator('body').getAttribute('data-clicks'))).toBeLessThanOrEqual(6);

  await button(page, 'Continue to recording').click();
  await button(page, 'Record the interim analysis').click();
  await expect(user.railItem(page, 'Interim')).toContainText('38 more controls');

  await user.enterFinal(page);
  await expect(page.getByText('22/75 at the interim + 12/38 in Stage 2 = 34/113 in all')).toBeVisible();
  await user.goToRecordPage(page);
  await button(page, 'Record the final analysis').click();
  await expect(user.railItem(page, 'Final')).toContainText('Recorded');
  const decision = await page.getByText(/^The trial meets its primary rule/).innerText();

  page = await user.reopen(app);
  await expect(page.getByText(decision)).toBeVisible();
  await expect(page.getByText('70/150').first()).toBeVisible();
  await user.goTo(page, 'Interim');
  await expect(page.getByText(ENROL)).toBeVisible();

  await user.goTo(page, 'Audit');
  await user.openTab(page, 'Reports and archive');
  await app.answerDialog(app.path('audit.csv'));
  await page.getByRole('group', { name: 'Every entry' }).getByRole('button', { name: 'CSV' }).click();
  await expect(page.getByText('Saved audit.csv')).toBeVisible();
  const log = readFileSync(app.path('audit.csv'), 'utf8');
  for (const text of [user.ANALYST.name, '22/75', '70/150']) expect(log).toContain(text);
});

test('the interim can be recorded by keyboard alone', async ({ app }) => {
  const { page } = app;
  async function tabTo(target: ReturnType<typeof field>) {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press('Tab');
    }
    throw new Error(`Tab never reaches ${target}.`);
  }
  async function type(label: string, text: string) {
    await tabTo(field(page, label));
    await page.keyboard.type(text);
  }
  async function press(target: ReturnType<typeof field>) {
    await tabTo(target);
    await page.keyboard.press('Enter');
  }

  await press(button(page, /^Try the example/));
  await press(user.railItem(page, 'Interim'));
  await type('Your name', user.ANALYST.name);
  await type('Your role', user.ANALYST.role);
  await page.keyboard.press('Enter');
  await type('Control responders', '22');
  await type('Control patients', '75');
  // The first of January reads the same whether the locale puts the day or the month first.
  await type('Data cut-off date', '01012024');
  await page.keyboard.press('Enter');
  for (const name of ['See the result', 'Continue to recording', 'Record the interim analysis'])
    await press(button(page, name));
  await expect(user.railItem(page, 'Interim')).toContainText('38 more controls');
});
