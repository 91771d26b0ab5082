import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '../../core/input-error';
import { userCache } from './user-cache';

const ADDON = join('build', 'Release', 'better_sqlite3.node');
const BUILD_TIME_LIMIT_MS = 15 * 60_000;

/** The binaries that better-sqlite3 ships are 64-bit and want Node-API 10. They crash the process on anything older. */
export function shippedAddonLoads(): boolean {
  return Number(process.versions.napi) >= 10 && ['x64', 'arm64'].includes(process.arch);
}

/** Where better-sqlite3 looks for a compiled addon before it turns to those that it ships. */
export function installedAddon(): string {
  return join(sqliteFolder(), ADDON);
}

/** An addon for Node-API 9 (Node 20, Electron 33), compiled on first use and then kept in the user's cache. */
export function cachedAddon(beforeCompiling?: () => void): string {
  const { version } = JSON.parse(readFileSync(join(sqliteFolder(), 'package.json'), 'utf8')) as { version: string };
  const addon = userCache(`better-sqlite3-${version}-${process.platform}-${process.arch}.node`);
  if (existsSync(addon)) return addon;
  // MSBuild ignores the CXXFLAGS that the build relies on, and what it made would crash on loading.
  if (process.platform === 'win32')
    throw new InputError(
      `On Windows, opening a project needs a 64-bit Node 22.14 or later, and this is Node ${process.versions.node} (${process.arch}). Install a current Node and try again.`,
    );
  beforeCompiling?.();
  compile(addon);
  return addon;
}

function packageFolder(name: string, from: string): string {
  return dirname(createRequire(from).resolve(`${name}/package.json`));
}

function sqliteFolder(): string {
  return packageFolder('better-sqlite3', import.meta.url);
}

/** Builds in a copy, because the installed package may be read-only or in use by another build. */
function compile(target: string): void {
  console.error('Compiling SQLite for this runtime. This happens once and takes about a minute.');
  mkdirSync(dirname(target), { recursive: true });
  const work = mkdtempSync(join(dirname(target), 'build-'));
  try {
    const source = sqliteFolder();
    for (const part of ['package.json', 'binding.gyp', 'deps', 'lib', 'src']) {
      cpSync(join(source, part), join(work, part), { recursive: true });
    }
    const addonApi = packageFolder('node-addon-api', join(source, 'package.json'));
    cpSync(addonApi, join(work, 'node_modules', 'node-addon-api'), { recursive: true });
    runNodeGyp(work);
    renameSync(join(work, ADDON), target);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function runNodeGyp(folder: string): void {
  const prefix = dirname(dirname(process.execPath));
  // Without --nodedir, node-gyp downloads headers that most installations already have.
  const headers = existsSync(join(prefix, 'include', 'node', 'node_api.h')) ? [`--nodedir=${prefix}`] : [];
  const options = ['rebuild', '--release', '--force_build=1', '--jobs=max', ...headers];
  const build = spawnSync(process.execPath, [nodeGyp(prefix), ...options], {
    cwd: folder,
    encoding: 'utf8',
    timeout: BUILD_TIME_LIMIT_MS,
    maxBuffer: Infinity,
    // -DNAPI_VERSION=9 compiles too, but aborts on load. -O1 more than halves the wait.
    env: { ...process.env, CXXFLAGS: '-UNAPI_VERSION -DNAPI_EXPERIMENTAL -O1', CFLAGS: '-O1' },
  });
  if (build.status === 0) return;
  const output = build.error?.message ?? build.stderr;
  throw cannotCompile(output.split('\n').find((line) => /error|ERR!|not found/i.test(line)) ?? output);
}

/** node-gyp comes with npm. */
function nodeGyp(prefix: string): string {
  const inNpm = join('node_modules', 'npm', 'node_modules', 'node-gyp', 'bin', 'node-gyp.js');
  const found = [process.env.npm_config_node_gyp, join(prefix, 'lib', inNpm), join(dirname(process.execPath), inNpm)]
    .concat(join(prefix, 'share', 'nodejs', 'node-gyp', 'bin', 'node-gyp.js'))
    .find((path) => path !== undefined && existsSync(path));
  if (!found) throw cannotCompile('node-gyp, which comes with npm, was not found');
  return found;
}

function cannotCompile(cause: string): InputError {
  const tools = process.platform === 'darwin' ? "Xcode's command line tools" : 'g++, make and python3';
  return new InputError(
    `SQLite could not be compiled for Node ${process.versions.node} (${cause.trim()}). ` +
      `Use a 64-bit Node 22.14 or later, which needs no compiling, or install ${tools} and try again.`,
  );
}
