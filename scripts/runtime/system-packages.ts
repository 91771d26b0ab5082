import { spawnSync } from 'node:child_process';
import { InputError } from '../../src/core/input-error';
import { IS_ROOT_USER, isOnPath, run } from './run';

/** Debian's packages, by the library of each that Electron loads. */
const LIBRARIES = {
  'libgtk-3.so.0': 'libgtk-3-0',
  'libnss3.so': 'libnss3',
  'libasound.so.2': 'libasound2',
  'libgbm.so.1': 'libgbm1',
};

/** Installs the packages of those programs that are missing. */
export function ensurePrograms(packageByProgram: Record<string, string>): void {
  if (process.platform !== 'linux') return;
  install(Object.entries(packageByProgram).flatMap(([program, name]) => (isOnPath(program) ? [] : [name])));
}

export function ensureElectronLibraries(): void {
  if (process.platform !== 'linux') return;
  const known = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' });
  // A system without a library cache gives no answer, and Electron itself will name what it lacks.
  if (known.status !== 0) return;
  install(Object.entries(LIBRARIES).flatMap(([library, name]) => (known.stdout.includes(library) ? [] : [name])));
}

function install(packages: string[]): void {
  if (packages.length === 0) return;
  const hasApt = isOnPath('apt-get');
  const args = ['install', '-y', '--no-install-recommends', ...(hasApt ? packages.map(currentName) : packages)];
  if (!hasApt || !IS_ROOT_USER) {
    const advice = hasApt ? 'Install them with' : 'Install their equivalents. On Debian the command is';
    throw new InputError(
      `Some system packages are missing. ${advice}:\n\n  sudo apt-get update && sudo apt-get ${args.join(' ')}\n`,
    );
  }
  console.log(`Installing system packages: ${packages.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // One unreachable source fails the update, yet the others may well hold the packages.
  spawnSync('apt-get', ['update', '-qq'], { stdio: 'inherit', env });
  const patient = ['-qq', '-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=3'];
  run('apt-get', [...patient, 'install', '-y', '--no-install-recommends', ...packages.map(currentName)], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** Debian 13 and Ubuntu 24.04 added "t64" to the names of some libraries. */
function currentName(name: string): string {
  const renamed = `${name}t64`;
  return name.startsWith('lib') && spawnSync('apt-cache', ['show', renamed]).status === 0 ? renamed : name;
}
