import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../src/core/input-error';
import { ROOT, script } from './runtime/run';
import { prepareSqlite } from './runtime/sqlite';
import { ensurePrograms } from './runtime/system-packages';
import { CHECKS, type Systems } from './wine/checks';
import { installPackedCommand, prepareWine, runUnderWine, windowsNode, windowsPath } from './wine/windows-node';

/** The oldest that Windows users may have, and one from before it. */
const [NODE, OLD_NODE] = ['22.14.0', '22.11.0'];

function systemsIn(scratch: string): Systems {
  const [node, oldNode] = [windowsNode(NODE), windowsNode(OLD_NODE)];
  const spx = windowsPath(installPackedCommand(join(scratch, 'installed')));
  const folder = join(scratch, 'My trials');
  mkdirSync(folder);
  return {
    folder,
    linux: (...args) =>
      spawnSync(process.execPath, [join(ROOT, 'out/cli/spx.js'), ...args], { cwd: folder, encoding: 'utf8' }),
    windows: (...args) => runUnderWine(node, [spx, ...args], folder, scratch),
    oldWindows: (...args) => runUnderWine(oldNode, [spx, ...args], folder, scratch),
    evaluate: (code) => runUnderWine(node, ['--eval', code], folder, scratch),
  };
}

await script(async () => {
  if (process.platform !== 'linux' || process.arch !== 'x64') throw new InputError('This needs Linux on x64.');
  ensurePrograms({ wine: 'wine' });
  prepareSqlite();
  prepareWine();
  const scratch = mkdtempSync(join(tmpdir(), 'spx-wine-'));
  try {
    const systems = systemsIn(scratch);
    for (const [title, check] of Object.entries(CHECKS)) {
      try {
        const obstacle = await check(systems);
        console.log(obstacle ? `NOT TRIED  ${title}: ${obstacle}` : `ok         ${title}`);
      } catch (error) {
        console.log(`FAILED     ${title}\n${(error as Error).message}`);
        process.exitCode = 1;
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
