import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rString, rVector } from '../../../src/report/script/r-values';

const LITERAL = /^"(?:[ !#-[\]-~]|\\["\\]|\\U\{[0-9a-f]+\})*"$/;

const read = (literal: string) =>
  literal
    .slice(1, -1)
    .replace(/\\U\{(\w+)\}|\\(.)/g, (_, code, plain) => plain ?? String.fromCodePoint(parseInt(code, 16)));

it('turns any text into one ASCII literal that reads back the same', () => {
  const awkward = fc.string({
    unit: fc.oneof(
      fc.constantFrom('"', '\\', '\n', '#', '`', "'"),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
  });
  fc.assert(
    fc.property(awkward, (text) => {
      expect(rString(text)).toMatch(LITERAL);
      expect(read(rString(text))).toBe(text.replaceAll('\0', '\uFFFD'));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('splits a literal that is too long for R to parse', () => {
  const parts = rString('é'.repeat(1200)).slice('paste0('.length, -1).split(',\n');
  expect(parts.map(read).join('')).toBe('é'.repeat(1200));
  expect(parts).toHaveLength(3);
});

it('wraps a long vector without losing a value', () => {
  const values = Array.from({ length: 200 }, (_, index) => index / 8);
  const code = rVector(values);
  expect(code.slice(2, -1).split(',').map(Number)).toEqual(values);
  expect(Math.max(...code.split('\n').map((line) => line.length))).toBeLessThanOrEqual(102);
});
