import { describe, expect, it } from 'vitest';
import { BinomialLikelihood } from '../../../src/engine/endpoints/binary/likelihood';
import { NormalLikelihood } from '../../../src/engine/endpoints/normal/likelihood';
import { PoissonLikelihood } from '../../../src/engine/endpoints/rate/likelihood';
import { ArmIntegral, drawArm } from '../../../src/engine/fit/arm-integral';
import { ArmTables } from '../../../src/engine/fit/arm-tables';
import { seededRandom } from '../../../src/engine/math/random';
import { counts } from '../support/inputs';

function byFineSum(arm, mu, tau) {
  const step = Math.min(tau, Math.sqrt(arm.variance), 1) / 20;
  const sums = [0, 0, 0];
  for (let theta = mu - 12 * tau; theta < mu + 12 * tau; theta += step) {
    const mass = Math.exp(arm.logAt(theta) - 0.5 * ((theta - mu) / tau) ** 2);
    sums.forEach((_, power) => (sums[power] += mass * (theta - mu) ** power));
  }
  const shift = sums[1] / sums[0];
  const logLikelihood = Math.log((sums[0] * step) / (tau * Math.sqrt(2 * Math.PI)));
  return { logLikelihood, mean: mu + shift, variance: sums[2] / sums[0] - shift ** 2 };
}

const ARMS = {
  binomial: (y, n) => new BinomialLikelihood(counts(y, n)),
  Poisson: (events, size) => new PoissonLikelihood(events, size),
  normal: (estimate, variance) => new NormalLikelihood(estimate, variance),
};

describe.each([
  ['binomial', 17, 43, -1, 0.3],
  ['binomial', 17, 43, -1, 0.001],
  ['binomial', 196, 488, 2, 5],
  ['binomial', 300_000, 1_000_000, -0.8, 0.1],
  ['binomial', 0, 40, -3, 1],
  ['binomial', 0, 40, -50, 100],
  ['binomial', 0, 40, 30, 20],
  ['binomial', 40, 40, 80, 2],
  ['binomial', 1, 200, -9, 8],
  ['Poisson', 17, 20, 0.4, 0.3],
  ['Poisson', 17, 20, 0.4, 0.001],
  ['Poisson', 300_000, 280_000, -0.2, 0.1],
  ['Poisson', 0, 4, -1, 1],
  ['Poisson', 0, 4, 30, 20],
  ['Poisson', 1, 4, -80, 2],
  ['Poisson', 2, 0.1, -9, 8],
  ['normal', 0.7, 0.04, -0.2, 0.3],
  ['normal', 25, 0.0001, 20, 4],
])('a %s arm (%d, %d) under N(%d, %d²)', (kind, first, second, mu, tau) => {
  const arm = ARMS[kind](first, second);
  const exact = byFineSum(arm, mu, tau);
  const sd = Math.sqrt(exact.variance);

  it('integrates to the fine sum', () => {
    const out = new ArmIntegral();
    arm.integrate(mu, tau, out);
    expect(out.logLikelihood).toBeCloseTo(exact.logLikelihood, 5);
    expect((out.mean - exact.mean) / sd).toBeCloseTo(0, 5);
    expect(out.variance / exact.variance).toBeCloseTo(1, 5);
    expect(out.slope).toBeCloseTo((exact.mean - mu) / tau ** 2, 3);
  });

  it('interpolates it', () => {
    const out = new ArmIntegral();
    new ArmTables([arm], tau).evaluate(0, mu, out);
    expect(out.logLikelihood).toBeCloseTo(exact.logLikelihood, 3);
    expect((out.mean - exact.mean) / sd).toBeCloseTo(0, 3);
    expect(out.variance / exact.variance).toBeCloseTo(1, 2);
  });

  it('draws from it', () => {
    const random = seededRandom(3);
    const z = Array.from({ length: 40_000 }, () => (drawArm(arm, mu, tau, exact.mean, sd, random) - exact.mean) / sd);
    expect(Math.abs(z.reduce((total, value) => total + value) / z.length)).toBeLessThan(0.02);
    expect(z.reduce((total, value) => total + value * value, 0) / z.length).toBeCloseTo(1, 1);
  });
});
