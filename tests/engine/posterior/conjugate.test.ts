import { describe, expect, it } from 'vitest';
import { betaCdf, betaQuantile, logBeta } from '../../../src/engine/math/special';
import { adalimumab, counts, engine, historyOf } from '../support/inputs';

const noBorrowing = { priors: { spx: { weights: { hist: 0, reg: 0, ind: 1 } } } };
const histories = [adalimumab.history, historyOf([[90_000, 100_000]])];

it.each([
  [0, 0],
  [0, 1],
  [0, 75],
  [22, 75],
  [75, 75],
  [3, 5000],
  [1, 1_000_000],
  [400_000, 1_000_000],
])('gives the conjugate Beta for %i/%i with weights (0, 0, 1), whatever the history', (y, n) => {
  const [a, b] = [0.5 + y, 0.5 + n - y];
  const sd = Math.sqrt((a * b) / (a + b + 1)) / (a + b);
  for (const history of histories) {
    const { control, ess, weights } = engine.run('analyse', { history, model: noBorrowing, control: counts(y, n) });
    expect(weights).toEqual({ hist: 0, reg: 0, ind: 1 });
    expect(Math.abs(control.mean - a / (a + b))).toBeLessThan(1e-6 * sd);
    expect(control.sd / sd).toBeCloseTo(1, 6);
    expect(Math.abs(ess.borrowed - 1)).toBeLessThan(1e-6 * (n + 1));
    for (const [key, p] of [
      ['lower', 0.025],
      ['median', 0.5],
      ['upper', 0.975],
    ])
      expect(Math.abs(control[key] - betaQuantile(p, a, b))).toBeLessThan(1e-5);
  }
});

describe('the effect of two Beta arms', () => {
  const analyse = (control, treatment, decision = {}) =>
    engine.run('analyse', {
      history: {},
      model: { method: 'independent' },
      decision,
      control: counts(...control),
      treatment: counts(...treatment),
    });

  /** P(ψ_t ≤ bound(ψ_c)), summed over evenly spaced quantiles of the control arm. */
  function below([y, n], [yt, nt], bound) {
    const cells = 20_000;
    let total = 0;
    for (let i = 0; i < cells; i++)
      total += betaCdf(bound(betaQuantile((i + 0.5) / cells, 1 + y, 1 + n - y)), 0.5 + yt, 0.5 + nt - yt);
    return total / cells;
  }

  it.each([
    [[22, 75], [40, 75], 0.1],
    [[30, 50], [50, 50], 0.4],
    [[0, 30], [0, 30], -0.02],
    [[3, 10], [400_000, 1_000_000], 0.05],
    [[300_000, 1_000_000], [0, 4], -0.2],
  ])('%j against %j has the probabilities and quantiles of a direct sum', (control, treatment, delta0) => {
    const { effect, riskRatio, oddsRatio } = analyse(control, treatment, { delta0 });
    const cdf = (bound) => below(control, treatment, bound);
    expect(effect.pClinical).toBeCloseTo(1 - cdf((rate) => rate + delta0), 4);
    expect(cdf((rate) => rate + effect.lower)).toBeCloseTo(0.025, 3);
    expect(cdf((rate) => rate * riskRatio.upper)).toBeCloseTo(0.975, 3);
    expect(cdf((rate) => (oddsRatio.median * rate) / (1 - rate + oddsRatio.median * rate))).toBeCloseTo(0.5, 3);
  });

  it.each([
    [
      [22, 75],
      [30, 75],
    ],
    [
      [0, 20],
      [0, 300],
    ],
    [
      [9, 9],
      [3, 3],
    ],
  ])('%j against %j has the closed-form P(δ > 0)', ([y, n], [yt, nt]) => {
    // With a whole first shape, P(ψ_c > ψ_t) is a finite sum of Beta functions.
    const [b, at, bt] = [1 + n - y, 0.5 + yt, 0.5 + nt - yt];
    let controlHigher = 0;
    for (let i = 0; i <= y; i++)
      controlHigher += Math.exp(logBeta(at + i, b + bt) - logBeta(1 + i, b) - logBeta(at, bt)) / (b + i);
    expect(Math.abs(analyse([y, n], [yt, nt]).effect.pPositive - (1 - controlHigher))).toBeLessThan(1e-5);
  });
});
