import { expect, type Page } from '@playwright/test';
import type { Workbench } from './workbench';

/** What a user does on the screens, for the tests of whole paths. */

export const ANALYST = { name: 'Test analyst', role: 'Statistician' };

export const NOT_A_NUMBER = /NaN|Infinity|undefined/;

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
export const openTab = (page: Page, name: string | RegExp) => page.getByRole('tab', { name, exact: true }).click();
export const dialogButton = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true });

export function railItem(page: Page, step: string) {
  return page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name: new RegExp(`^${step}`) });
}

export const goTo = (page: Page, step: string) => railItem(page, step).click();

export async function fill(page: Page, values: Record<string, string | number>) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(String(value));
}

export const nameAnalyst = (page: Page) => fill(page, { 'Your name': ANALYST.name, 'Your role': ANALYST.role });

/** Names the analyst on the start screen and opens the example. */
export async function openExample(page: Page, { complete = false } = {}) {
  await nameAnalyst(page);
  await button(page, complete ? 'Completed example' : /^Try the example/).click();
  await expect(railItem(page, 'History')).toContainText('11 trials');
}

/** Restarts the app, and opens the latest project from the start screen. */
export async function reopen(app: Workbench) {
  const page = await app.restart();
  await page.getByRole('listitem').getByRole('button', { name: /\.spx/ }).first().click();
  await expect(railItem(page, 'History')).toBeVisible();
  return page;
}

export async function lockPlan(page: Page) {
  await goTo(page, 'Plan');
  await button(page, 'Lock the plan…').click();
  await dialogButton(page, 'Lock the plan').click();
  await expect(page.getByText('Plan version 1 is locked.')).toBeVisible();
}

/** From a wizard's Data page, once it is filled, to its Record page. */
export async function goToRecordPage(page: Page) {
  for (const name of ['Review the checks', 'See the result', 'Continue to recording']) await button(page, name).click();
}

/** The first field is named with the endpoint's own word. */
export async function fillArm(page: Page, arm: 'Control' | 'Treatment', [responders, patients]: number[]) {
  await page.getByRole('textbox', { name: new RegExp(`^${arm} (?!patients$)`) }).fill(String(responders));
  await field(page, `${arm} patients`).fill(String(patients));
}

export async function enterInterim(page: Page, responders = 22, patients = 75) {
  await goTo(page, 'Interim');
  await button(page, /^(Lock the plan and continue|Confirm the plan)$/).click();
  await fillArm(page, 'Control', [responders, patients]);
  await fill(page, { 'Data cut-off date': '2024-03-01' });
}

export async function recordInterim(page: Page, responders?: number, patients?: number) {
  await enterInterim(page, responders, patients);
  await goToRecordPage(page);
  await button(page, 'Record the interim analysis').click();
  await expect(button(page, 'Correct…')).toBeVisible();
}

export async function enterFinal(page: Page, control = [34, 113], treatment = [70, 150]) {
  await goTo(page, 'Final');
  await button(page, /^(Confirm the plan|Continue without locking)$/).click();
  await fillArm(page, 'Control', control);
  await fillArm(page, 'Treatment', treatment);
  await fill(page, { 'Data cut-off date': '2024-11-01' });
}

/** Waits until every calculation on the screen has ended, and every chart in view is drawn. */
export async function settled(page: Page) {
  await expect(async () => {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    expect(await page.locator('[aria-busy=true]').count()).toBe(0);
  }).toPass({ timeout: 90_000, intervals: [100] });
}

/** Checks the screen with axe and for sideways overflow, and keeps a screenshot in each theme. */
export async function inspect(app: Workbench, name: string) {
  await settled(app.page);
  await app.expectAccessible();
  const overflowing = await app.page
    .locator('body, .pane, dialog')
    .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.className));
  expect(overflowing, `sideways overflow on ${name}`).toEqual([]);
  for (const theme of ['dark', 'light'] as const) {
    await app.setTheme(theme);
    await settled(app.page);
    await app.screenshot(`${name}-${theme}`);
  }
}
