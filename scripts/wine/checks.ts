import assert from 'node:assert/strict';
import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../runtime/run';
import { windowsPath, type Ran } from './windows-node';

export interface Systems {
  /** The working folder of every command. The first check leaves trial.spx in it. */
  folder: string;
  linux: (...args: string[]) => Ran;
  windows: (...args: string[]) => Promise<Ran>;
  /** On a Node that is too old for the SQLite addon. */
  oldWindows: (...args: string[]) => Promise<Ran>;
  /** Runs JavaScript in Windows' Node. */
  evaluate: (code: string) => Promise<Ran>;
}

/** Gives the reason, if it could not be tried. */
type Check = (systems: Systems) => Promise<string | void>;

const INTERIM = '--covariate previous_treatment=MTX --covariate mean_age=53 --control 22/75 --n-max 150 --json';

function succeeded({ status, stdout, stderr }: Ran): string {
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

function refused({ status, stderr }: Ran, message: RegExp): void {
  assert.match(stderr, message);
  assert.equal(status, 2);
}

/** libuv's UV_FS_O_EXLOCK, which shares a file with no other program. */
const EXCLUSIVE = 0x10000000;

/** Another program holds trail.csv open during `work`. */
async function whileHeld({ folder, evaluate }: Systems, flags: number, work: () => Promise<void>): Promise<void> {
  for (const signal of ['held', 'released']) rmSync(join(folder, signal), { force: true });
  const holder = evaluate(`const fs = require('fs'); fs.openSync('trail.csv', ${flags}); fs.writeFileSync('held', '');
    setInterval(() => fs.existsSync('released') && process.exit(), 50);`);
  for (let waits = 0; waits < 600 && !existsSync(join(folder, 'held')); waits++) await sleep(100);
  try {
    await work();
  } finally {
    writeFileSync(join(folder, 'released'), '');
    succeeded(await holder);
  }
}

export const CHECKS: Record<string, Check> = {
  async 'The example is completed, and verifies on both systems'({ linux, windows }) {
    succeeded(await windows('example', 'trial.spx', '--complete'));
    succeeded(await windows('verify', 'trial.spx'));
    succeeded(linux('verify', 'trial.spx'));
  },

  async "An analysis gives Linux's output exactly, from a path with a drive, spaces and accents"(systems) {
    const history = join(systems.folder, 'études 1.csv');
    copyFileSync(join(ROOT, 'resources/example/adalimumab.csv'), history);
    assert.equal(
      succeeded(await systems.windows('analyze', windowsPath(history), ...INTERIM.split(' '))),
      succeeded(systems.linux('analyze', history, ...INTERIM.split(' '))),
    );
  },

  async 'An archive that was encrypted on Linux verifies, with a UTF-16 passphrase file'({ folder, linux, windows }) {
    writeFileSync(join(folder, 'utf8.txt'), 'größe\n');
    writeFileSync(join(folder, 'utf16.txt'), '\uFEFFgröße\r\n', 'utf16le');
    succeeded(linux('archive', 'trial.spx', '--out', 'review.zip.age', '--passphrase-file', 'utf8.txt'));
    succeeded(await windows('verify', 'review.zip.age', '--passphrase-file', 'utf16.txt'));
  },

  async 'An export over an open file names the cause, and is logged only once it succeeds'(systems) {
    const { folder, linux, windows } = systems;
    const logged = (): number => JSON.parse(succeeded(linux('audit', 'trial.spx', '--json'))).entries.length;
    const before = logged();
    writeFileSync(join(folder, 'trail.csv'), 'earlier');
    for (const flags of [constants.O_RDONLY, EXCLUSIVE])
      await whileHeld(systems, flags, async () =>
        refused(await windows('audit', 'trial.spx', '--out', 'trail.csv'), /open in another program/),
      );
    assert.deepEqual([readFileSync(join(folder, 'trail.csv'), 'utf8'), logged()], ['earlier', before]);
    succeeded(await windows('audit', 'trial.spx', '--out', 'trail.csv'));
    assert.equal(logged(), before + 1);
  },

  async 'A project that is marked read-only exports'({ folder, windows }) {
    copyFileSync(join(folder, 'trial.spx'), join(folder, 'share.spx'));
    chmodSync(join(folder, 'share.spx'), 0o444);
    const ran = await windows('script', 'share.spx', '--out', 'final.R');
    succeeded(ran);
    assert.match(ran.stderr, /read-only, so its audit trail does not show/);
  },

  async "A device's name and a name with a colon are refused"({ windows }) {
    refused(await windows('audit', 'trial.spx', '--out', 'aux.csv'), /for a device/);
    refused(await windows('audit', 'trial.spx', '--out', 'at 10:30.csv'), /allows none of/);
  },

  async 'An old Node analyses, and refuses to open a project'({ oldWindows }) {
    succeeded(await oldWindows('analyze', 'études 1.csv', ...INTERIM.split(' ')));
    refused(await oldWindows('verify', 'trial.spx'), /needs a 64-bit Node 22\.14/);
  },

  async 'A report and an archive are written'({ linux, windows }) {
    const ran = await windows('report', 'trial.spx', '--out', 'report.pdf');
    if (/native binding|skia/i.test(ran.stderr)) return 'this Wine cannot load the chart library';
    succeeded(ran);
    succeeded(await windows('archive', 'trial.spx', '--out', 'review.zip'));
    succeeded(linux('verify', 'review.zip'));
  },

  async 'No temporary file is left'({ folder }) {
    assert.deepEqual(
      readdirSync(folder).filter((name) => /^\.spx-|-(export|journal)$/.test(name)),
      [],
    );
  },
};
