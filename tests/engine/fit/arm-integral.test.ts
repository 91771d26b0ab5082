import { describe, expect, it } from 'vitest';
import { armLogLikelihood, armOf } from '../../../src/engine/fit/arm';
import { ArmIntegral, drawArm, integrateArm } from '../../../src/engine/fit/arm-integral';
import { ArmTables } from '../../../src/engine/fit/arm-tables';
import { seededRandom } from '../../../src/engine/math/random';
import { counts } from '../support/inputs';

function byFineSum(arm, mu, tau) {
  const step = Math.min(tau, Math.sqrt(arm.variance), 1) / 20;
  const sums = [0, 0, 0];
  for (let theta = mu - 12 * tau; theta < mu + 12 * tau; theta += step) {
    const mass = Math.exp(armLogLikelihood(arm, theta) - 0.5 * ((theta - mu) / tau) ** 2);
    sums.forEach((_, power) => (sums[power] += mass * (theta - mu) ** power));
  }
  const shift = sums[1] / sums[0];
  const logLikelihood = Math.log((sums[0] * step) / (tau * Math.sqrt(2 * Math.PI)));
  return { logLikelihood, mean: mu + shift, variance: sums[2] / sums[0] - shift ** 2 };
}

describe.each([
  [17, 43, -1, 0.3],
  [17, 43, -1, 0.001],
  [196, 488, 2, 5],
  [300_000, 1_000_000, -0.8, 0.1],
  [0, 40, -3, 1],
  [0, 40, -50, 100],
  [0, 40, 30, 20],
  [40, 40, 80, 2],
  [1, 200, -9, 8],
])('%i/%i under N(%d, %d²)', (y, n, mu, tau) => {
  const arm = armOf(counts(y, n));
  const exact = byFineSum(arm, mu, tau);
  const sd = Math.sqrt(exact.variance);

  it('integrates to the fine sum', () => {
    const out = new ArmIntegral();
    integrateArm(arm, mu, tau, out);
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
