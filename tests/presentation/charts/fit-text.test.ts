import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fitText } from '../../../src/presentation/charts/fit-text';

const length = (text: string) => [...text].length;

it('wraps at spaces, then drops the middle so that similar names stay distinct', () => {
  expect(fitText('Open label extension', 12, 2, length)).toEqual(['Open label', 'extension']);
  expect(fitText('Multicentre-randomised-trial-17', 11, 1, length)).toEqual(['Multi…al-17']);
});

it('never exceeds its width or its lines, nor splits a character', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: 'grapheme', maxLength: 80 }),
      fc.integer({ min: 8, max: 40 }),
      fc.integer({ min: 1, max: 3 }),
      (text, width, most) => {
        const lines = fitText(text, width, most, length);
        expect(lines.length).toBeLessThanOrEqual(most);
        for (const line of lines) expect([length(line) <= width, /\p{Cs}/u.test(line)]).toEqual([true, false]);
      },
    ),
    { seed: 1 },
  );
});
