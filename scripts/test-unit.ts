import { buildCommandLine } from './runtime/build';
import { runTool, script, tool } from './runtime/run';
import { prepareSqlite } from './runtime/sqlite';

await script(() => {
  prepareSqlite();
  buildCommandLine();
  runTool(tool('vitest'), ['run', ...process.argv.slice(2)]);
});
