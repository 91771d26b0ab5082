import { writeFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import type { BinaryShape } from '../../../src/engine/endpoints/binary';
import type { History } from '../../../src/engine/inputs/history';
import { button, nameAnalyst, railItem } from './steps';
import type { Workbench } from './workbench';

export const grid = (page: Page) => page.getByRole('grid', { name: 'Historical trials' });

/** Rows count from 1, as the table shows them. */
export const cell = (page: Page, row: number, column: number) =>
  grid(page).locator(`[data-row="${row - 1}"] [data-column="${column}"]`);

export async function startProject(app: Workbench, name = 'trial.spx') {
  await nameAnalyst(app.page);
  await app.answerDialog(app.path(name));
  await app.menu('new');
  await button(app.page, 'Create the project…').click();
  await expect(railItem(app.page, 'History')).toBeVisible();
}

/** Writes the file and opens it in the import dialog. */
export async function chooseImport(app: Workbench, name: string, content: string | Uint8Array) {
  writeFileSync(app.path(name), content);
  await app.answerDialog(app.path(name));
  await button(app.page, 'Import…').click();
}

/** Fills the system's clipboard through a copy event, since Electron's own `clipboard.write` differs by version. */
export async function paste(app: Workbench, clip: { text: string; html?: string }) {
  const copying = await app.page.evaluateHandle(({ text, html }) => {
    const done = new Promise<void>((resolve) => {
      const fill = (event: ClipboardEvent) => {
        event.stopImmediatePropagation();
        event.preventDefault();
        event.clipboardData!.setData('text/plain', text);
        if (html) event.clipboardData!.setData('text/html', html);
        resolve();
      };
      window.addEventListener('copy', fill, { capture: true, once: true });
    });
    return { done };
  }, clip);
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.copy());
  await copying.evaluate(({ done }) => done);
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.paste());
}

export async function savedHistory(app: Workbench) {
  return (await app.call('project.current'))!.history;
}

/** Waits until the project file holds these trials, each as "name responders/patients". */
export async function expectSaved(app: Workbench, trials: string[]) {
  const saved = async () =>
    ((await savedHistory(app)) as History<BinaryShape>).trials.map(
      ({ name, responders, patients }) => `${name} ${responders}/${patients}`,
    );
  await expect.poll(saved).toEqual(trials);
}
