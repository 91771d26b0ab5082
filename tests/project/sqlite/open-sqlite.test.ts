import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { cachedAddon } from '../../../src/project/sqlite/addon';
import { openSqlite } from '../../../src/project/sqlite/open-sqlite';

const compiled = vi.hoisted(() => ({ missing: false }));

vi.mock('../../../src/project/sqlite/addon', async (original) => {
  const addon = await original<typeof import('../../../src/project/sqlite/addon')>();
  return { ...addon, installedAddon: () => (compiled.missing ? '' : addon.installedAddon()) };
});

afterEach(() => {
  compiled.missing = false;
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test('opens a database on this runtime', () => {
  expect(openSqlite(':memory:').prepare('SELECT 6 * 7').pluck().get()).toBe(42);
});

test('an old Electron without a compiled addon gets a message instead of a crash', () => {
  compiled.missing = true;
  vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, napi: '9', electron: '33.2.1' });
  expect(() => openSqlite(':memory:')).toThrow('SQLite has not been compiled for Electron 33.2.1');
});

test('an old Node on Windows is refused before anything is compiled', () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const beforeCompiling = vi.fn();
  expect(() => cachedAddon(beforeCompiling)).toThrow('On Windows, opening a project needs a 64-bit Node 22.14');
  expect(beforeCompiling).not.toHaveBeenCalled();
});

test.runIf(process.platform === 'linux')(
  'a machine that cannot compile is told what to install, and nothing is left in the cache',
  () => {
    const cache = mkdtempSync(join(tmpdir(), 'spx-cache-'));
    vi.stubEnv('SPX_CACHE_DIR', cache);
    vi.stubEnv('PATH', '');
    vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(() => cachedAddon()).toThrow(/could not be compiled.*install g\+\+, make and python3/s);
    expect(readdirSync(cache)).toEqual([]);
    rmSync(cache, { recursive: true });
  },
);
