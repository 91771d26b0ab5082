import { strFromU8 } from 'fflate';
import { expect, it } from 'vitest';
import type { Engine } from '../../../src/engine/engine';
import { qualify } from '../../../src/report/qualification/qualify';
import { engine } from '../support/findings';

it('passes, and lists every expected and observed value under a dated name', async () => {
  const { passed, compared, bytes, fileName, time } = await qualify('html', undefined, engine);
  expect(passed).toBe(true);
  expect(compared).toBeGreaterThan(500);
  expect(strFromU8(bytes).match(/<td>Pass<\/td>/g)).toHaveLength(compared);
  expect(fileName).toMatch(new RegExp(`^spx-qualification-${time.slice(0, 10)}-\\d{6}\\.html$`));
});

it('fails on an installation that computes wrongly, and names the values', async () => {
  const faulty = {
    run: (name: 'analyse', input: never) => {
      const result = engine.run(name, input);
      return name === 'analyse'
        ? { ...result, control: { ...result.control, mean: result.control.mean + 0.01 } }
        : result;
    },
  } as unknown as Engine;
  const { passed, summary, failures, bytes } = await qualify('html', undefined, faulty);
  expect(passed).toBe(false);
  expect(summary).toContain('FAILED');
  expect(new Set(failures.map(({ quantity }) => quantity))).toEqual(new Set(['control.mean']));
  expect(strFromU8(bytes)).toContain('Do not use this installation');
});
