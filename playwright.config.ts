import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  workers: 1,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  // Only guards against hangs: speed is measured by `npm run bench`.
  timeout: 300_000,
  expect: { timeout: 30_000 },
});
