import { buildApp } from './runtime/build';
import { prepareElectron } from './runtime/electron';
import { runPlaywright } from './runtime/playwright';
import { script } from './runtime/run';
import { prepareSqlite } from './runtime/sqlite';

const NO_BUILD = '--no-build';
const args = process.argv.slice(2);

await script(async () => {
  prepareSqlite();
  await prepareElectron();
  if (!args.includes(NO_BUILD)) buildApp();
  runPlaywright(args.filter((arg) => arg !== NO_BUILD));
});
