import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { POINTS, RATE } from '../../src/presentation/endpoints/binary/quantities';
import * as format from '../../src/core/format';

describe('probabilities', () => {
  it('never print as 0% or 100%', () => {
    expect([0, 0.0004, 0.9996, 1].map((p) => format.formatProbability(p))).toEqual([
      '<0.1%',
      '<0.1%',
      '>99.9%',
      '>99.9%',
    ]);
    expect([0, 0.004, 0.743, 0.996].map(format.formatWeight)).toEqual(['<1%', '<1%', '74%', '>99%']);
  });

  it('lose the decimal that the numerical error does not support', () => {
    expect(format.formatProbability(0.8789, 0.0003)).toBe('87.9%');
    expect(format.formatProbability(0.8789, 0.002)).toBe('88%');
  });

  it('are never rounded across their threshold', () => {
    expect(format.formatProbabilityAgainst(0.9497, 0.95)).toBe('just under 95%');
    expect(format.formatProbabilityAgainst(0.9502, 0.95)).toBe('95.0%');
    expect(format.formatProbabilityAgainst(0.98742, 0.9874)).toBe('98.74%');
    expect(format.formatProbabilityAgainst(0.99012, 0.9895, 0.002)).toBe('99.01%');
    expect(format.formatErrorRate(0.01249, 0.0125)).toBe('1.25%');
    expect([0.02289, 0.02504, 0.00001].map((p) => format.formatPValue(p, 0.025))).toEqual([
      'p = 0.023',
      'p = 0.02504',
      'p < 0.0001',
    ]);
    const unit = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(unit, fc.integer({ min: 5000, max: 9999 }), (probability, basisPoints) => {
        const text = format.formatProbabilityAgainst(probability, basisPoints / 10_000);
        const readsAsMet = !text.startsWith('just under') && Number(text.replace(/[<>≥%]/g, '')) >= basisPoints / 100;
        expect(readsAsMet).toBe(probability >= basisPoints / 10_000);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('rates', () => {
  it('keep useful digits for rare events, at either end', () => {
    expect([0.30576, 0.00512, 0.00051, 0.99488].map((rate) => RATE.cell(rate))).toEqual([
      '30.6%',
      '0.51%',
      '0.051%',
      '99.49%',
    ]);
    expect(RATE.interval({ lower: 0.00002, upper: 0.0123 }, { typical: 0.006 })).toBe('<0.01% to 1.23%');
  });

  it('keep no digit finer than the error', () => {
    expect(format.percentDecimals(0.005, 0.0005)).toBe(1);
    expect(format.percentDecimals(0.3, 0.004)).toBe(0);
  });

  it('print an observed none or all as it is', () => {
    expect([0, 1].map((rate) => RATE.cell(rate))).toEqual(['0%', '100%']);
  });
});

it('prints no negative zero and no float noise', () => {
  expect(format.formatFixed(-0.04, 1)).toBe('0.0');
  expect(POINTS.cell(-0.123)).toBe('−12.3');
  expect(format.formatSetting(1 - 0.025)).toBe('97.5%');
  expect(format.formatExact(0.1 + 0.2)).toBe('0.3');
});

it('prints ratios without false precision', () => {
  expect([1.51448, 0.4567, 23.4, 5e6, 1e-9].map(format.formatRatio)).toEqual(['1.51', '0.46', '23', '>1000', '<0.001']);
});

it('counts and lists in plain English', () => {
  expect([1, 1.2, 38, 12_345].map((count) => format.countOf(count, 'control'))).toEqual([
    '1 control',
    '1 control',
    '38 controls',
    '12,345 controls',
  ]);
  expect(format.listOf(['a', 'b', 'c'])).toBe('a, b and c');
  expect(format.listOf(['a', 'b', 'c', 'd'], 2)).toBe('a, b and 2 others');
});

it('an error rate above its level never prints as the level', () => {
  expect([0.0496, 0.05, 0.0502, 0.05003, 0.0500001, 0.117].map((rate) => format.formatErrorRate(rate, 0.05))).toEqual([
    '5.0%',
    '5.0%',
    '5.02%',
    '5.003%',
    'just over 5%',
    '11.7%',
  ]);
});

it('each end of a wide interval has its own decimals', () => {
  expect(RATE.interval({ lower: 0.00034, upper: 0.998335 })).toBe('0.034% to 99.83%');
  expect(RATE.interval({ lower: 0.0013, upper: 0.41 })).toBe('0.13% to 41.0%');
});

it('only a right-to-left name is closed with a left-to-right mark', () => {
  expect(['دراسة 9', 'Μελέτη 9'].map(format.inSentence)).toEqual(['دراسة 9\u200E', 'Μελέτη 9']);
});
