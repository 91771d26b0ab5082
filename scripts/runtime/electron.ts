import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/core/input-error';
import { downloadElectron, routeInWords } from './download';
import { FALLBACK, fallbackDistribution, HAS_FALLBACK, linkToCheckout } from './fallback-electron';
import { IS_ROOT_USER, ROOT } from './run';
import { installCompiledSqlite } from './sqlite';
import { requireSystemForElectron } from './supported-system';
import { ensureElectronLibraries } from './system-packages';

export interface ElectronRuntime {
  official: boolean;
  version: string;
  /** The folder of the bare runtime, as a packager wants it. */
  distribution: string;
  executable: string;
  /** The arguments that start this checkout's app. */
  args: string[];
}

const PACKAGE = join(ROOT, 'node_modules', 'electron');
const RECORD = join(ROOT, '.cache', 'runtime.json');
const FAILURE_LOG = join(ROOT, '.cache', 'electron-download.log');
const DAY_MS = 24 * 60 * 60_000;

/** Finds or fetches an Electron, with the libraries and the SQLite addon that it needs. */
export async function prepareElectron(): Promise<ElectronRuntime> {
  requireSystemForElectron();
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const runtime = (await officialElectron()) ?? (await fallbackElectron());
  ensureElectronLibraries();
  // The official Electron loads the addon that better-sqlite3 ships, however old the Node that starts it.
  if (!runtime.official) installCompiledSqlite();
  writeFileSync(RECORD, JSON.stringify(runtime));
  return runtime;
}

/** The runtime that was last prepared, for tests to launch. */
export function preparedElectron(): ElectronRuntime {
  if (!existsSync(RECORD)) throw new Error('Electron has not been prepared. Use "npm run test:e2e".');
  return JSON.parse(readFileSync(RECORD, 'utf8')) as ElectronRuntime;
}

/** Chromium refuses to start its sandbox as root. */
export const SANDBOX_ARGS = IS_ROOT_USER ? ['--no-sandbox'] : [];

async function officialElectron(): Promise<ElectronRuntime | null> {
  const pathFile = join(PACKAGE, 'path.txt');
  if (!existsSync(pathFile) && !(await download())) return null;
  const distribution = join(PACKAGE, 'dist');
  return {
    official: true,
    version: (JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')) as { version: string }).version,
    distribution,
    executable: join(distribution, readFileSync(pathFile, 'utf8')),
    args: [...SANDBOX_ARGS, ROOT],
  };
}

/** A blocked download can take minutes to fail, so where there is a fallback each route is tried only once a day. */
async function download(): Promise<boolean> {
  const route = routeInWords(process.env);
  const heading = `The download${route} failed.\n`;
  const failedAt = statSync(FAILURE_LOG, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const failedToday =
    Date.now() - failedAt < DAY_MS && (!route || readFileSync(FAILURE_LOG, 'utf8').startsWith(heading));
  if (HAS_FALLBACK && failedToday && !process.env.ELECTRON_MIRROR) return false;
  console.log(`Downloading Electron${route}.`);
  const failure = await downloadElectron(PACKAGE, process.env);
  if (failure) writeFileSync(FAILURE_LOG, heading + failure);
  return !failure;
}

async function fallbackElectron(): Promise<ElectronRuntime> {
  if (!HAS_FALLBACK) {
    throw new InputError(
      `Electron could not be downloaded (see ${FAILURE_LOG}), and the fallback runtime is for Linux on x64 only. ` +
        'Set HTTPS_PROXY to your proxy, or ELECTRON_MIRROR to a mirror that this machine can reach, and try again.',
    );
  }
  console.log(`The official Electron could not be downloaded; using ${FALLBACK.version}, which is past its support.`);
  const distribution = await fallbackDistribution();
  const executable = linkToCheckout(distribution);
  return { official: false, version: FALLBACK.version, distribution, executable, args: SANDBOX_ARGS };
}
