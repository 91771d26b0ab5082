import { buildApp, buildCommandLine } from './runtime/build';
import { script } from './runtime/run';
import { prepareSqlite } from './runtime/sqlite';

await script(() => {
  buildCommandLine();
  buildApp();
  // Elsewhere the command sees to it when it first opens a project, so that building the app needs no compiler.
  if (process.platform === 'linux') prepareSqlite();
});
