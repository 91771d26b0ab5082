import { buildApp } from './runtime/build';
import { runWithDisplay } from './runtime/display';
import { prepareElectron } from './runtime/electron';
import { script, tool } from './runtime/run';

const NO_BUILD = '--no-build';
const args = process.argv.slice(2);

await script(async () => {
  await prepareElectron();
  if (!args.includes(NO_BUILD)) buildApp();
  runWithDisplay([...tool('@playwright/test', 'playwright'), 'test', ...args.filter((arg) => arg !== NO_BUILD)]);
});
