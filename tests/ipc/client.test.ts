import { afterEach, expect, test, vi } from 'vitest';
import { call, runTask } from '../../src/ipc/client';
import { Cancelled, type Reply } from '../../src/ipc/reply';

const INPUT = { history: { trials: [] }, control: { responders: 1, patients: 2 } };

/** Plays the preload, so that the test decides the order of replies. */
function installBridge() {
  const calls: { name: string; input: any; reply: (reply: Reply) => void }[] = [];
  const listeners = new Set<(payload: unknown) => void>();
  vi.stubGlobal('window', {
    spx: {
      call: (name: string, input: unknown) =>
        new Promise((reply) => calls.push({ name, input: structuredClone(input), reply })),
      listen: (_name: string, listener: (payload: unknown) => void) => {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
    },
  });
  return { calls, listeners };
}

afterEach(() => vi.unstubAllGlobals());

test('the reply and progress of a superseded revision are dropped', async () => {
  const { calls, listeners } = installBridge();
  const controller = new AbortController();
  const progress: number[] = [];
  const onProgress = (done: number) => progress.push(done);
  const stale = runTask('analyse', INPUT, { signal: controller.signal, onProgress });
  controller.abort();
  const fresh = runTask('analyse', INPUT, { onProgress });
  const [first, cancel, second] = calls;
  expect(cancel).toMatchObject({ name: 'engine.cancel', input: { revision: first.input.revision } });

  for (const listener of listeners) {
    listener({ revision: first.input.revision, done: 0.9 });
    listener({ revision: second.input.revision, done: 0.1 });
  }
  second.reply({ kind: 'value', value: 'fresh' });
  first.reply({ kind: 'value', value: 'stale' });
  await expect(stale).rejects.toBeInstanceOf(Cancelled);
  expect(await fresh).toBe('fresh');
  expect(progress).toEqual([0.1]);
  await vi.waitFor(() => expect(listeners.size).toBe(0));
});

test('proxies are sent as plain data, with NaN and bytes intact', () => {
  const { calls } = installBridge();
  const input = { counts: [NaN], png: new Uint8Array([1, 2]) };
  void call('engine.run', { revision: 1, task: 'analyse', input: new Proxy(input, {}) });
  expect(calls[0].input.input).toEqual(input);
});
