import { describe, expect, it } from 'vitest';
import { readNumber, showNumber } from '../../../src/renderer/ui/read-number';

describe('readNumber', () => {
  it.each([
    ['0,5', 'decimal', 0.5],
    ['0,435', 'decimal', 0.435],
    ['53,25', 'decimal', 53.25],
    ['1.125', 'decimal', 1.125],
    ['−0.25', 'decimal', -0.25],
    ['1/25', 'decimal', 0.04],
    ['1,234.5', 'decimal', 1234.5],
    [' ７５ ', 'whole', 75],
    ['1\u00a0000', 'whole', 1000],
    ['1,000,000', 'whole', 1_000_000],
    ['12,5 %', 'percent', 0.125],
    ['1.1', 'percent', 0.011],
  ] as const)('reads %s as a %s', (text, kind, value) => {
    expect(readNumber(text, kind)).toEqual({ value });
  });

  it.each([
    ['1,000', 'whole'],
    ['1.000', 'whole'],
    ['1,000', 'decimal'],
  ] as const)('asks what %s means as a %s', (text, kind) => {
    expect(readNumber(text, kind)).toEqual({ error: expect.stringContaining('could mean 1000 or 1') });
  });

  it.each(['22/75', '7 5', '0x10', '1e999', '1,2,3', '30%', '-', 'NA'])('refuses %s as a count', (text) => {
    expect(readNumber(text, 'whole')).toEqual({ error: expect.stringContaining('is not a number') });
  });

  it('tells a blank from zero', () => {
    expect(readNumber('  ', 'whole')).toEqual({ blank: true });
  });
});

it('shows a percentage without float noise', () => {
  expect(showNumber(0.07, 'percent')).toBe('7');
});
