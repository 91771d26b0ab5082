import * as fs from 'node:fs';
import { onTestFinished, vi } from 'vitest';

// A test file that uses this must call vi.mock('node:fs', { spy: true }).
const real = await vi.importActual<typeof fs>('node:fs');

export const diskError = (code: string) => Object.assign(new Error(code), { code });

/** Runs `before` ahead of each call of a file function, until the test ends or the returned function is called. */
export function intercept(name: 'renameSync' | 'openSync' | 'rmSync', before: (...args: string[]) => unknown) {
  const spy = vi.mocked(fs[name] as (...args: string[]) => unknown);
  spy.mockImplementation((...args) => {
    before(...args);
    return Reflect.apply(real[name], undefined, args);
  });
  const restore = () => void spy.mockReset();
  onTestFinished(restore);
  return restore;
}

/** Makes renaming to `path` fail, as Windows does while another program has it open. */
export function holdOpen(path: string, { code = 'EPERM', times = Infinity } = {}) {
  return intercept('renameSync', (_, to) => {
    if (to === path && times-- > 0) throw diskError(code);
  });
}

/** Retries then take no time. */
export function withoutPauses() {
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  onTestFinished(() => wait.mockRestore());
}
