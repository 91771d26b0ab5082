import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withProgressLine } from '../../src/cli/progress-line';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function written(isTTY: boolean, milliseconds: number) {
  const texts: string[] = [];
  const write = (text: unknown) => texts.push(String(text)) > 0;
  withProgressLine(
    (progress) => {
      vi.advanceTimersByTime(milliseconds);
      for (const done of [0.25, 0.251, 0.5]) progress(done);
    },
    { isTTY, write },
  );
  return texts;
}

test('slow work shows each new percentage on a terminal, then erases the line', () => {
  expect(written(true, 600)).toEqual(['\r\x1b[KCalculating: 25%', '\r\x1b[KCalculating: 50%', '\r\x1b[K']);
});

test('quick work and redirected output show nothing', () => {
  expect([...written(true, 100), ...written(false, 600)]).toEqual([]);
});
