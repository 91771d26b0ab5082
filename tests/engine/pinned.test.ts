import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { engine } from './support/inputs';

// Whole results of every task, as engine 1.1.0 gave them. The file is never made again.
const PINS = JSON.parse(gunzipSync(readFileSync('tests/fixtures/engine-1.1.0.json.gz')).toString());

/** Leaves room for another platform's last bits, and for no change of algorithm. */
const same = (pinned: number, now: number) => Math.abs(pinned - now) <= 1e-9 * Math.max(1e-3, Math.abs(pinned));

/** A result may gain keys, and a message may be reworded. */
function differences(pinned, now, path = ''): string[] {
  const differs = [`${path}: was ${JSON.stringify(pinned)?.slice(0, 80)}, is ${JSON.stringify(now)?.slice(0, 80)}`];
  if (/\.(message|problem)$/.test(path)) return typeof now === 'string' ? [] : differs;
  if (typeof pinned === 'number') return typeof now === 'number' && same(pinned, now) ? [] : differs;
  if (pinned === null || typeof pinned !== 'object') return pinned === now ? [] : differs;
  if (now === null || typeof now !== 'object' || (Array.isArray(pinned) && pinned.length !== now.length))
    return differs;
  return Object.keys(pinned).flatMap((key) => differences(pinned[key], now[key], `${path}.${key}`));
}

for (const { name, task, input, result } of PINS)
  test(`${task} is as released: ${name}`, () => {
    const now = JSON.parse(JSON.stringify(engine.run(task, input)));
    expect(differences(result, now).slice(0, 5)).toEqual([]);
  });
