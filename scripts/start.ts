import { spawn } from 'node:child_process';
import { buildApp, buildCommandLine } from './runtime/build';
import { hasDisplay, NO_DISPLAY } from './runtime/display';
import { prepareElectron } from './runtime/electron';
import { script } from './runtime/run';

await script(async () => {
  if (!hasDisplay()) {
    buildCommandLine();
    console.log(NO_DISPLAY);
    return;
  }
  const { executable, args } = await prepareElectron();
  buildApp();
  console.log('Opening SPx Workbench.');
  // A file named after `npm start --` is relative to where the user typed it.
  const app = spawn(executable, [...args, ...process.argv.slice(2)], { stdio: 'inherit', cwd: process.env.INIT_CWD });
  app.on('exit', (code) => (process.exitCode = code ?? 1));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app.kill(signal));
});
