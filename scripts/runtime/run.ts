import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { InputError } from '../../src/core/input-error';

export const ROOT = resolve(import.meta.dirname, '../..');
export const IS_ROOT_USER = process.getuid?.() === 0;

/** Runs a program from the checkout's folder with its output shown, and throws if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const result = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (result.status === 0) return;
  const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  throw new InputError(`Failed (${cause}): ${[program, ...args].join(' ')}`);
}

/** The command line of a package's program. Going through Node avoids the shell that Windows needs for .cmd files. */
export function tool(packageName: string, program = packageName): [string, string] {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { bin: Record<string, string> };
  return [process.execPath, join(folder, bin[program])];
}

export function runTool([node, script]: [string, string], args: string[], options?: SpawnSyncOptions): void {
  run(node, [script, ...args], options);
}

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** Runs a script's body, showing a foreseen failure as its message alone. */
export async function script(body: () => void | Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof InputError ? error.message : error);
    process.exitCode = 1;
  }
}
