import { expect, type Locator, type Page } from '@playwright/test';
import { field } from './steps';

const MOST_STOPS = 150;

/** Runs in the page. What would keep a user from seeing where the focus is, or null. */
function focusFault() {
  const focused = document.activeElement!;
  if (focused === document.body) return null;
  const name = focused.outerHTML.slice(0, 120);
  // A radio button or a grid shows its focus on its label or its current cell; a date's picker draws its own.
  const marked = [focused, focused.closest('label'), focused.parentElement].some(
    (element) => element && getComputedStyle(element).outlineStyle !== 'none',
  );
  if (!marked && !focused.matches('[type=date]')) return `No focus ring on ${name}`;
  const { top, bottom } = focused.getBoundingClientRect();
  return bottom > 0 && top < innerHeight ? null : `Out of view: ${name}`;
}

/** Presses Tab until the target has the focus, and fails at a trap or at any stop where the focus cannot be seen. */
export async function tabTo(target: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab') {
  const page = target.page();
  await expect(target).toBeVisible();
  const element = await target.elementHandle();
  for (let stops = 0; stops < MOST_STOPS; stops++) {
    if (await element!.evaluate((one) => one === document.activeElement)) return;
    await page.keyboard.press(key);
    expect(await page.evaluate(focusFault)).toBeNull();
  }
  throw new Error(`${key} never reaches ${target}.`);
}

export async function press(target: Locator, key = 'Enter') {
  await tabTo(target);
  await target.page().keyboard.press(key);
}

/** Replaces the text of each field. */
export async function type(page: Page, values: Record<string, string | number>) {
  for (const [label, value] of Object.entries(values)) {
    await tabTo(field(page, label));
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type(String(value));
  }
}

/** Moves with the arrow key to a tab of the same list as the one that is selected. */
export async function arrowToTab(page: Page, name: string) {
  const tab = page.getByRole('tab', { name, exact: true });
  const list = page.getByRole('tablist').filter({ has: tab });
  await tabTo(list.getByRole('tab', { selected: true }));
  for (let left = await list.getByRole('tab').count(); left > 0; left--) {
    if ((await tab.getAttribute('aria-selected')) === 'true') break;
    await page.keyboard.press('ArrowRight');
  }
  await expect(tab).toBeFocused();
}
