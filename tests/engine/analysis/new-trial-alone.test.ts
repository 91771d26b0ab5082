import { expect, test } from 'vitest';
import { conventionalTest } from '../../../src/engine/endpoints/binary/conventional-test';
import { adalimumab, counts, engine } from '../support/inputs';

// Newcombe (1998), Statistics in Medicine 17:873, Table II, method 6.
test.each([
  [56, 70, 48, 80, 0.0528, 0.3382],
  [9, 10, 3, 10, 0.17, 0.8406],
  [5, 56, 0, 29, -0.0326, 0.1933],
  [0, 10, 0, 20, -0.1658, 0.2844],
  [10, 10, 0, 20, 0.7156, 1],
])('the score interval of %i/%i against %i/%i is the published one', (a, m, b, n, lower, upper) => {
  const test = conventionalTest(counts(a, m), counts(b, n), 0);
  expect(test.lower).toBeCloseTo(lower, 4);
  expect(test.upper).toBeCloseTo(upper, 4);
});

test('a margin at the lower limit has a p-value of 2.5%, and no exact test', () => {
  const arms = [counts(40, 100), counts(45, 110)] as const;
  const { lower } = conventionalTest(...arms, 0);
  expect(conventionalTest(...arms, lower)).toMatchObject({ pValue: expect.closeTo(0.025, 9), exactPValue: null });
});

test('the exact p-value of the tea tasting is 17/70', () => {
  expect(conventionalTest(counts(3, 4), counts(1, 4), 0).exactPValue).toBeCloseTo(17 / 70, 12);
});

test('the new trial alone ignores the history, and follows the direction', () => {
  const data = { control: counts(113, 268), treatment: counts(106, 311), decision: { lowerIsBetter: true } };
  const { outcome, test } = engine.run('newTrialAlone', { ...adalimumab, ...data });
  expect(outcome.control.mean).toBeCloseTo(114 / 270, 6);
  expect(outcome.effect!.pPositive).toBeCloseTo(0.978, 3);
  const pooled = 219 / 579;
  const z = (113 / 268 - 106 / 311) / Math.sqrt((pooled * (1 - pooled) * (1 / 268 + 1 / 311) * 579) / 578);
  expect(z).toBeCloseTo(1.9975, 4);
  expect(test).toMatchObject({ estimate: expect.closeTo(0.0808, 4), pValue: expect.closeTo(0.02289, 5) });
});

test('an interim has no test', () => {
  expect(engine.run('newTrialAlone', { ...adalimumab, control: counts(22, 75) }).test).toBeNull();
});
