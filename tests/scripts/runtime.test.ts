import { execFileSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { checkHash, FALLBACK } from '../../scripts/runtime/fallback-electron';
import { NO_DISPLAY } from '../../scripts/runtime/display';
import { ensurePrograms } from '../../scripts/runtime/system-packages';

vi.mock('../../scripts/runtime/run', async (original) => ({
  ...(await original<object>()),
  IS_ROOT_USER: false,
  isOnPath: (program: string) => ['apt-get', 'xauth'].includes(program),
}));

test('a download with the wrong hash is not used', () => {
  expect(() => checkHash(import.meta.filename, FALLBACK.sha256)).toThrow('It was not used.');
});

test.runIf(process.platform === 'linux')('a user who is not root gets the command for just what is missing', () => {
  expect(() => ensurePrograms({ 'xvfb-run': 'xvfb', xauth: 'xauth' })).toThrow(
    'sudo apt-get update && sudo apt-get install -y --no-install-recommends xvfb\n',
  );
});

test('the command shown without a display gives the interim result of the example', () => {
  const args = /npx spx (.*)/.exec(NO_DISPLAY)![1].split(' ');
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'src/cli/spx.ts', ...args, '--json']);
  expect(JSON.parse(String(output)).stage2).toMatchObject({ total: 113, additional: 38 });
});
