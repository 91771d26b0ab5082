import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Project } from '../../../src/project/project';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { open, options, temporary } from '../support/projects';

const KILLS = 100;
let folder: string;
let writer: string;

// Bundled once, because compiling it at each of 100 starts would take minutes. It must lie below node_modules' folder.
beforeAll(async () => {
  mkdirSync('.cache', { recursive: true });
  folder = mkdtempSync(resolve('.cache', 'writer-'));
  writer = join(folder, 'writer.js');
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    build: { ssr: 'tests/project/support/writer.ts', outDir: folder, target: 'node20' },
  });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function newProject() {
  const path = temporary();
  Project.create(path, options).close();
  return path;
}

const lastNumber = (output: string) => Number(output.trim().split('\n').at(-1));

/** Kills the writer so many microseconds after a transaction has begun, and returns the last number that it printed. */
async function killWhileWriting(path: string, microseconds: number) {
  const child = spawn(process.execPath, [writer, path], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  while (output === '' && child.exitCode === null) await sleep(2);
  for (const giveUp = Date.now() + 2000; !existsSync(`${path}-journal`) && Date.now() < giveUp;);
  for (const until = performance.now() + microseconds / 1000; performance.now() < until;);
  child.kill('SIGKILL');
  await closed;
  return lastNumber(output);
}

test(`every acknowledged change survives ${KILLS} kills in the middle of writing`, async () => {
  const path = newProject();
  let interrupted = 0;
  for (const [round, delay] of fc.sample(fc.noBias(fc.nat(3000)), { seed: 1, numRuns: KILLS }).entries()) {
    const acknowledged = await killWhileWriting(path, delay);
    if (existsSync(`${path}-journal`)) interrupted++;
    const project = Project.open(path, { ...options, readOnly: round % 2 === 0 });
    const { history, audit, alterations } = project.state;
    project.close();
    const saved = history.trials[0].patients;
    expect(alterations).toEqual([]);
    // The change in flight is there in full, with its entry, or not at all.
    expect([acknowledged, acknowledged + 1]).toContain(saved);
    expect(history.trials.map(({ patients }) => patients)).toEqual(Array(30).fill(saved));
    expect(audit.entries).toBe(saved + 1);
  }
  expect(interrupted).toBeGreaterThan(0);
  expect((await verifyFile(path, options)).passed).toBe(true);
}, 900_000);

test.skipIf(process.platform === 'win32')(
  'a write that the disk refuses is reported, and loses nothing before it',
  () => {
    const path = newProject();
    const limited = spawnSync('sh', ['-c', 'ulimit -f 400 && exec "$@"', 'sh', process.execPath, writer, path], {
      encoding: 'utf8',
    });
    const acknowledged = lastNumber(limited.stdout);
    expect(acknowledged).toBeGreaterThan(1);
    expect(JSON.parse(limited.stderr)).toEqual({
      message: expect.stringMatching(/not saved to trial.spx: the disk/),
      patients: acknowledged,
    });
    expect(open(path).state).toMatchObject({ alterations: [], audit: { entries: acknowledged + 1 } });
  },
);
