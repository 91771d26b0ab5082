import { describe, expect, it } from 'vitest';
import { usedCovariates } from '../../../src/engine/history/covariates';
import { modelData } from '../../../src/engine/history/model-data';
import { adalimumab, engine, historyOf } from '../support/inputs';

const expit = (x) => 1 / (1 + Math.exp(-x));

it('scales columns as Gelman et al. do, against the most frequent level', () => {
  const history = historyOf(
    [
      [1, 10],
      [1, 11],
      [1, 12],
      [1, 13],
      [1, 14],
    ],
    {
      dose: [10, 10, 30, 30, 30],
      region: ['West', 'east', 'west ', 'East', 'north'],
      year: [1, 2, 3, 4, 5],
    },
  );
  const { columns } = modelData(history, usedCovariates(history, { year: 3, dose: 10, region: 'west' }), 'gelman');
  expect(columns.map(({ label, centre, divisor }) => [label, centre, divisor])).toEqual([
    ['dose', 22, 20],
    ['region: West vs east', 0.4, 1],
    ['region: north vs east', 0.2, 1],
    ['year', 3, 2 * Math.sqrt(2.5)],
  ]);
});

it('describes the example', () => {
  const { trials, pooled, coefficients, profiles } = engine.run('describeHistory', adalimumab);
  // From R's binom.test(17, 43).
  expect(trials[0].observed.lower).toBeCloseTo(0.2498, 4);
  expect(trials[0].observed.upper).toBeCloseTo(0.5559, 4);
  expect(pooled).toMatchObject({ responders: 470, patients: 1601 });
  expect(trials.reduce((total, { directWeight }) => total + directWeight, 0)).toBeCloseTo(1, 9);
  expect(trials[4].directWeight).toBeGreaterThan(3 * trials[8].directWeight);
  expect(coefficients.map(({ label }) => label)).toEqual(['Intercept', 'mean_age', 'previous_treatment: none vs MTX']);
  expect(profiles[0].newTrial.median).toBe(profiles[1].fitted[0].median);
});

it('recovers a known slope per unit of the covariate', () => {
  const ages = [40, 45, 50, 55, 60, 65, 70, 75];
  const history = historyOf(
    ages.map((age) => [Math.round(100_000 * expit(-3 + 0.04 * age)), 100_000]),
    { age: ages },
  );
  const { coefficients, profiles, tau } = engine.run('describeHistory', {
    history,
    model: { covariates: { age: 50 } },
  });
  expect(coefficients[1].median).toBeCloseTo(0.04, 4);
  expect(profiles[0].newTrial.median).toBeCloseTo(expit(-1), 3);
  expect(tau.upper).toBeLessThan(0.02);
});

it('gives one trial under MAP the τ and rate of a direct sum', () => {
  // With μ integrated out, θ ~ N(0, 2² + τ²).
  const cells = [];
  for (let tau = 0.0025; tau < 6; tau += 0.005)
    for (let theta = -8; theta < 2; theta += 0.01) {
      const prior = Math.exp(-(tau ** 2) / 2 - theta ** 2 / (2 * (4 + tau ** 2))) / Math.sqrt(4 + tau ** 2);
      cells.push({ tau, rate: expit(theta), mass: prior * expit(theta) ** 3 * expit(-theta) ** 37 });
    }
  const total = cells.reduce((sum, { mass }) => sum + mass, 0);
  const share = (key, limit) => cells.reduce((sum, cell) => sum + (cell[key] <= limit ? cell.mass : 0), 0) / total;
  const { tau, trials } = engine.run('describeHistory', { history: historyOf([[3, 40]]), model: { method: 'map' } });
  for (const [key, probability] of [
    ['lower', 0.025],
    ['median', 0.5],
    ['upper', 0.975],
  ]) {
    expect(share('tau', tau[key])).toBeCloseTo(probability, 2);
    expect(share('rate', trials[0].estimate[key])).toBeCloseTo(probability, 2);
  }
});

describe('warnings', () => {
  const arms = Array.from({ length: 10 }, (_, i) => [20 + i, 100]);
  const x = arms.map((_, i) => (i * 7) % 10);
  const codes = (history, covariates = {}) =>
    engine.run('describeHistory', { history, model: { covariates } }).warnings.map(({ code }) => code);

  it('has none for a sound history', () => {
    expect(codes(historyOf(arms, { x, z: arms.map((_, i) => i % 2) }), { x: 4, z: 1 })).toEqual([]);
  });

  it.each([
    ['duplicate-trials', historyOf([...arms, arms[0]]), {}],
    ['duplicate-trials', { trials: historyOf(arms).trials.map((trial) => ({ ...trial, name: 'Same' })) }, {}],
    ['collinear-covariates', historyOf(arms, { x, z: x.map((value) => 3 - 2 * value) }), { x: 4, z: -5 }],
    ['too-many-covariates', historyOf(arms.slice(0, 4), { x: x.slice(0, 4) }), { x: 4 }],
    ['extrapolation', historyOf(arms, { x }), { x: 9.5 }],
  ])('warns of %s', (code, history, covariates) => {
    expect(codes(history, covariates)).toEqual([code]);
  });
});

it('the predictive interval is the MAP prior under MAP, and far wider than the borrowing prior under SPx', () => {
  const map = engine.run('describeHistory', { ...adalimumab, model: { method: 'map' } });
  for (const key of ['lower', 'median', 'upper'])
    expect(Math.abs(map.predictiveInterval![key] - map.prediction![key])).toBeLessThan(0.002);
  const { predictiveInterval, prediction } = engine.run('describeHistory', adalimumab);
  expect(predictiveInterval!.lower).toBeLessThan(prediction!.lower - 0.03);
  expect(predictiveInterval!.upper).toBeGreaterThan(prediction!.upper + 0.03);
});

it('the coefficients with their centres give the fitted rate', () => {
  const { coefficients, profiles } = engine.run('describeHistory', adalimumab);
  const values = { mean_age: 53, 'previous_treatment: none vs MTX': 0 };
  const logOdds = coefficients.reduce(
    (total, { label, median, centre }) => total + median * (centre === null ? 1 : values[label] - centre),
    0,
  );
  expect(Math.abs(1 / (1 + Math.exp(-logOdds)) - profiles[0].newTrial.median)).toBeLessThan(0.002);
});
