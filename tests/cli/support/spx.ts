import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** Runs the built command, which `npm test` builds first. */
export function spx(args: string[], input = '') {
  const env = { ...process.env, SPX_ANALYST: undefined, SPX_ROLE: undefined };
  return spawnSync(process.execPath, [resolve('out/cli/spx.js'), ...args], { encoding: 'utf8', input, env });
}
