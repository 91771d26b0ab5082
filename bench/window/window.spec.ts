import { writeFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { button, field, fill, goTo, nameAnalyst, settled } from '../../tests/e2e/support/steps';
import { expect, test } from '../../tests/e2e/support/test';
import type { Workbench } from '../../tests/e2e/support/workbench';
import { FIGURES_FILE } from '../app';
import { median, type Measurement } from '../measure';

const LAUNCHES = 5;
const EDITS = 15;

/** From starting the process to the paint of the start screen, whose buttons work at once. */
async function launchMilliseconds(app: Workbench): Promise<number> {
  await app.quit();
  const start = Date.now();
  const page = await app.launch();
  await expect(button(page, /^Try the example/)).toBeEnabled();
  const painted = await page.waitForFunction(() => {
    const [paint] = performance.getEntriesByName('first-contentful-paint');
    return paint && performance.timeOrigin + paint.startTime;
  });
  return (await painted.jsonValue()) - start;
}

/** Counts a click on every field too, although the keyboard could reach it. */
async function clicksToInterimResult(page: Page): Promise<number> {
  await page.evaluate(() => addEventListener('pointerdown', () => performance.mark('click')));
  await button(page, /^Try the example/).click();
  await goTo(page, 'Interim');
  await button(page, 'Lock the plan and continue').click();
  for (const [label, count] of Object.entries({ 'Control responders': '22', 'Control patients': '75' })) {
    await field(page, label).click();
    await page.keyboard.type(count);
  }
  await expect(page.getByText(/^Enrol 38 more controls/)).toBeVisible();
  return page.evaluate(() => performance.getEntriesByName('click').length);
}

/** From the input event to the end of the first frame in which no result is out of date. */
function redrawMilliseconds(input: Locator, value: number): Promise<number> {
  return input.evaluate(async (element: HTMLInputElement, text) => {
    const before = document.body.innerText;
    const start = performance.now();
    element.value = text;
    element.dispatchEvent(new Event('input', { bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (document.querySelector('[aria-busy=true]'));
    await new Promise((painted) => setTimeout(painted));
    const time = performance.now() - start;
    if (document.body.innerText === before) throw new Error('The edit changed no result.');
    return time;
  }, String(value));
}

async function medianRedraw(page: Page): Promise<number> {
  const redraws: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await settled(page);
    redraws.push(await redrawMilliseconds(field(page, 'Control responders'), 15 + edit));
  }
  return median(redraws);
}

test('the window', async ({ app }) => {
  const launches: number[] = [];
  for (let launch = 0; launch < LAUNCHES; launch++) launches.push(await launchMilliseconds(app));

  const { page } = app;
  await nameAnalyst(page);
  const clicks = await clicksToInterimResult(page);

  const interim = await medianRedraw(page);
  await goTo(page, 'What if');
  await field(page, 'Both arms').check();
  await fill(page, {
    'Control responders': 10,
    'Control patients': 113,
    'Treatment responders': 70,
    'Treatment patients': 150,
  });
  const bothArms = await medianRedraw(page);

  const figures: Measurement[] = [
    { name: 'Launch to a usable window', value: median(launches), unit: 'ms', limit: 1500 },
    { name: "Clicks from launch to the example's interim result", value: clicks, unit: 'clicks', limit: 6 },
    { name: 'Redraw after an edit that needs no refit: interim wizard', value: interim, unit: 'ms', limit: 100 },
    { name: 'Redraw after an edit that needs no refit: what-if, both arms', value: bothArms, unit: 'ms', limit: 100 },
  ];
  writeFileSync(FIGURES_FILE, JSON.stringify(figures));
});
