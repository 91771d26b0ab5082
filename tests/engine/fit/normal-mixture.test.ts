import { expect, it } from 'vitest';
import { NormalMixture } from '../../../src/engine/fit/normal-mixture';
import { tabulate } from '../../../src/engine/fit/tabulate';

const normal = (x, mean, variance) => Math.exp((-0.5 * (x - mean) ** 2) / variance) / Math.sqrt(2 * Math.PI * variance);

function mixtureOf(parts) {
  const mixture = new NormalMixture(0);
  for (const [weight, mean, variance] of parts)
    mixture.add(weight, { mean, variance, thirdCumulant: 0, fourthCumulant: 0 });
  return mixture;
}

it.each([1e-6, 0.0123, 1, 777])('holds a normal of variance %d far into its tails', (variance) => {
  const sd = Math.sqrt(variance);
  const mixture = mixtureOf([[1, 0.37 * sd, variance]]);
  for (const z of [-7, -2.2, 0, 0.9, 6])
    expect(mixture.densityAt(z * sd)[0] / normal(z * sd, 0.37 * sd, variance)).toBeCloseTo(1, 3);
});

it.each([0.001, 0.05, 0.3, 40])('adds a variance of %d, by the stencil or by moving lattice', (added) => {
  const mixture = mixtureOf([[1, 0.2, 0.5]]).widen(added);
  for (const x of [-1, 0.2, 1.5]) expect(mixture.densityAt(x)[0] / normal(x, 0.2, 0.5 + added)).toBeCloseTo(1, 3);
});

it('gives a kernel the cumulants that it is asked for', () => {
  const mixture = new NormalMixture(0);
  mixture.add(1, { mean: 0, variance: 1, thirdCumulant: 0.2, fourthCumulant: 0.1 });
  const moments = [0, 0, 0, 0, 0];
  for (let x = -10; x < 10; x += 0.01)
    moments.forEach((_, k) => (moments[k] += 0.01 * x ** k * mixture.densityAt(x)[0]));
  [1, 0, 1, 0.2, 3.1].forEach((expected, k) => expect(moments[k]).toBeCloseTo(expected, 4));
});

it('tabulates a narrow spike far from the bulk, and the mass beyond the bounds', () => {
  const parts = [
    [0.85, 0, 0.25],
    [0.05, 3.1, 0.0016],
    [0.1, -500, 100],
  ];
  const density = tabulate([mixtureOf(parts)], { bound: 40, core: 8 });
  for (const x of [-1, 0.3, 3.05, 3.1, 3.16])
    expect(density.densityAt(x) / parts.reduce((total, [w, m, v]) => total + w * normal(x, m, v), 0)).toBeCloseTo(1, 2);
  expect(density.below).toBeCloseTo(0.1, 6);
});
