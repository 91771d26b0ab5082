import { expect, it } from 'vitest';
import { betaCdf, gammaQuantile, normalCdf, normalQuantile } from '../../../src/engine/math/special';
import { PLANS, withModel } from '../support/endpoints';
import { engine } from '../support/inputs';

const alone = (endpoint, priors = {}) => ({ history: {}, model: { endpoint, method: 'independent', priors } });

it.each([
  [-7.5, 12, 1],
  [-7.5, 12, 40],
  [3e3, 0.02, 1_000_000],
])('gives the normal posterior of mean %d, SD %d and n %i under a flat prior', (mean, sd, patients) => {
  const se = sd / Math.sqrt(patients);
  const treatment = { mean: mean + 3 * se, sd: 2 * sd, patients };
  const input = { ...alone('normal'), control: { mean, sd, patients }, treatment, decision: { delta0: se } };
  const { control, effect, ess, experts } = engine.run('analyse', input);
  expect((control.mean - mean) / se).toBeCloseTo(0, 4);
  expect(control.sd / se).toBeCloseTo(1, 6);
  expect((control.upper - mean) / se).toBeCloseTo(normalQuantile(0.975), 3);
  expect(ess.total / patients).toBeCloseTo(1, 6);
  expect(effect.pClinical).toBeCloseTo(normalCdf(2 / Math.sqrt(5)), 5);
  expect(effect.lower / se).toBeCloseTo(3 - normalQuantile(0.975) * Math.sqrt(5), 3);
  expect(experts[0].prior).toBeNull();
});

it('gives the no-borrowing expert the worth of one patient at the history’s mean', () => {
  const history = { trials: [{ name: 'A', mean: 10, sd: 4, patients: 50 }] };
  const model = { endpoint: 'normal', priors: { spx: { weights: { hist: 0, reg: 0, ind: 1 } } } };
  const { control, ess } = engine.run('analyse', { history, model, control: { mean: 20, sd: 4, patients: 9 } });
  expect(control.mean).toBeCloseTo(19, 6);
  expect(ess.borrowed).toBeCloseTo(1, 6);
});

it.each([
  [0, 100, 0.5, 0],
  [1, 0.001, 0.5, 0],
  [32, 117.6, 0.5, 0],
  [5, 20, 30, 100],
  [2_000_000, 3e9, 0.5, 0],
])('gives the Gamma posterior of %i events in %d, under Gamma(%d, %d)', (events, exposure, a, b) => {
  const [shape, rate] = [a + events, b + exposure];
  const treatment = { events: events + 2, exposure, patients: 50 };
  const { control, ess, effect, rateRatio } = engine.run('analyse', {
    ...alone('count', { independent: { a, b } }),
    control: { events, exposure, patients: 50 },
    treatment,
  });
  const sd = Math.sqrt(shape) / rate;
  expect((control.mean - shape / rate) / sd).toBeCloseTo(0, 5);
  expect(control.sd / sd).toBeCloseTo(1, 5);
  expect((control.upper - gammaQuantile(0.975, shape) / rate) / sd).toBeCloseTo(0, 3);
  expect(ess.total).toBeCloseTo((50 * rate) / exposure, 3);
  // The ratio of two Gamma variables is a function of a Beta one.
  const ratioCdf = (ratio) => betaCdf((ratio * exposure) / (ratio * exposure + rate), events + 2.5, shape);
  expect(effect.pPositive).toBeCloseTo(1 - ratioCdf(1), 5);
  expect(ratioCdf(rateRatio.lower)).toBeCloseTo(0.025, 4);
});

it('gives the z test’s level, power and coverage for a normal design without borrowing', () => {
  const design = { nMax: 30, nTreatment: 70, sd: 5 };
  const se = 5 * Math.sqrt(1 / 30 + 1 / 70);
  const truths = [0, 3].map((trueEffect) => ({ trueControl: 100.3, trueEffect }));
  for (const nStage1 of [null, 10, 29, 30]) {
    const results = engine.run('operatingCharacteristics', {
      ...alone('normal'),
      design: { ...design, nStage1 },
      truths,
    });
    expect(results[0].size).toBeCloseTo(30, 6);
    expect(results[0].pPositive).toBeCloseTo(0.05, 4);
    expect(results[1].pPositive).toBeCloseTo(normalCdf(3 / se - normalQuantile(0.95)), 3);
    expect(results[0].coverage).toBeCloseTo(0.95, 3);
    expect(results[0].rmse).toBeCloseTo(5 / Math.sqrt(30), 5);
  }
});

it.each([0.1, 0.05, 0.025, 0.001])('calibrates the z test to a threshold of exactly its level, %d', (typeOneLevel) => {
  const evaluation = { typeOneLevel, assumedControl: 3 };
  const input = { ...alone('normal'), design: { nMax: 30, nTreatment: 70, sd: 5 }, evaluation, target: 'threshold' };
  expect(engine.run('calibrate', input).value).toBe(typeOneLevel);
});

it.each(Object.keys(PLANS))('gives null for the moments that a %s prior lacks, and keeps its quantiles', (endpoint) => {
  const prior = { ...PLANS[endpoint], control: { patients: 0 }, treatment: null, design: null };
  const { control, ess, experts } = engine.run('analyse', prior);
  expect([control.mean, control.sd, ess.total]).toEqual([null, null, null]);
  expect(control.lower).toBeLessThan(control.upper);
  expect(experts[2].prior.sd).toBeGreaterThan(0);
  expect(engine.run('analyse', withModel(prior, { method: 'commensurate' })).control.mean).toBeTypeOf('number');
});

it.each([1, 2, 3])('knows which moments a rate’s prior has, wherever the draws of seed %i reach', (seed) => {
  const trials = [
    [40, 100],
    [55, 120],
    [30, 80],
  ].map(([events, exposure]) => ({ name: `T${events}`, events, exposure }));
  const exist = (model) =>
    engine
      .run('analyse', { history: { trials }, model: { endpoint: 'count', seed, ...model }, control: { patients: 0 } })
      .experts.map(({ prior }) => [prior.mean !== null, prior.sd !== null]);
  expect(exist({})).toEqual([
    [false, false],
    [false, false],
    [true, true],
  ]);
  // With τ ~ half-normal(s), the kth moment of the rate needs k·s < 1.
  const ofMap = (tauScale) => exist({ method: 'map', priors: { map: { tauScale } } })[0];
  expect([1, 0.6, 0.3].map(ofMap)).toEqual([
    [false, false],
    [true, false],
    [true, true],
  ]);
});

it('tests as R does, without the history', () => {
  const test = (endpoint, control, treatment) =>
    engine.run('newTrialAlone', { ...alone(endpoint), control, treatment }).test;
  // t.test(extra ~ group, sleep), whose two-sided p-value is 0.07939.
  const welch = test('normal', { mean: 0.75, sd: 1.78901, patients: 10 }, { mean: 2.33, sd: 2.002249, patients: 10 });
  expect([welch.lower, welch.upper, welch.pValue]).toEqual(
    [-0.205483, 3.365483, 0.039697].map((x) => expect.closeTo(x, 5)),
  );
  // Nine of ten events in one of two equal exposures: 11/1024, and Wilson's limits 0.59585 and 0.98212 as log odds.
  const ratio = test('count', { events: 1, exposure: 7, patients: 5 }, { events: 9, exposure: 7, patients: 5 });
  expect([ratio.exactPValue, ratio.lower, ratio.upper]).toEqual(
    [11 / 1024, 0.3882, 4.00625].map((x) => expect.closeTo(x, 3)),
  );
});
