import { buildApp, buildCommandLine } from './runtime/build';
import { script } from './runtime/run';
import { prepareSqlite } from './runtime/sqlite';

await script(() => {
  buildCommandLine();
  buildApp();
  prepareSqlite({ oldElectron: false });
});
