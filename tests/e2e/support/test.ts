import { mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { Workbench } from './workbench';

/** Gives each test a freshly launched `app`, and fails the test on any console error. */
export const test = base.extend<{ app: Workbench }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, use, testInfo) => {
    const app = new Workbench(realpathSync(mkdtempSync(join(tmpdir(), 'spx-e2e-'))));
    await app.launch();
    await use(app);
    if (testInfo.status !== testInfo.expectedStatus && !app.page.isClosed()) {
      await app.page.screenshot({ path: testInfo.outputPath('failure.png') }).catch(() => {});
    }
    await app.kill();
    await rm(app.folder, { recursive: true, force: true, maxRetries: 5 });
    expect(app.errors, 'console errors').toEqual([]);
  },
});

export { expect };
