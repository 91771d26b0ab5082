import { describe, expect, it } from 'vitest';
import { evenlySpaced } from '../../../src/engine/math/arrays';
import { adalimumab, counts, engine, historyOf, refusal, twoStage } from '../support/inputs';

const plan = { ...adalimumab, design: twoStage };
const range = { from: 0.2, to: 0.5 };
const successes = (input, rates, trueEffect, rule = 'pPositive') =>
  engine
    .run('operatingCharacteristics', {
      history: plan.history,
      ...input,
      truths: rates.map((trueControl) => ({ trueControl, trueEffect })),
    })
    .map((result) => result[rule]);
const worst = (input) => Math.max(...successes(input, evenlySpaced(0.2, 0.5, 601), 0));

describe('design curves', () => {
  it('finds the worst type I error between the plotted rates', () => {
    const { methods } = engine.run('designCurves', { ...plan, evaluation: { range } });
    expect(methods.map(({ method, design }) => [method, design.nStage1])).toEqual([
      ['spx', 75],
      ['rmap', 75],
      ['independent', null],
    ]);
    expect(methods[0].worstTypeOneError).toBeCloseTo(worst(plan), 5);
    expect(methods[0].worstAt).toBeCloseTo(0.41, 2);
  });

  it('judges the clinical rule at its margin', () => {
    const input = { ...plan, decision: { delta0: 0.1, primaryRule: 'clinical' } };
    const { nullEffect, methods } = engine.run('designCurves', {
      ...input,
      evaluation: { assumedControl: 0.3, comparators: [] },
    });
    expect(nullEffect).toBe(0.1);
    expect(methods[0].typeOneError).toBeCloseTo(successes(input, [0.3], 0.1, 'pClinical')[0], 8);
  });

  it('leaves out a comparator that cannot be fitted, and says so', () => {
    const { methods, warnings } = engine.run('designCurves', {
      history: {},
      model: { method: 'independent' },
      design: twoStage,
    });
    expect(methods).toHaveLength(1);
    expect(warnings).toMatchObject([{ code: 'comparator-left-out' }]);
  });

  it('chooses a useful range and effect for rare events', () => {
    const history = historyOf([
      [2, 400],
      [0, 250],
      [3, 500],
      [5, 900],
    ]);
    const input = { history, design: { nMax: 2000, nTreatment: 2000 }, decision: { lowerIsBetter: true } };
    const { assumedControl, effect, range } = engine.run('resolveEvaluation', input);
    expect(assumedControl).toBeCloseTo(0.005, 2);
    expect(effect).toBeLessThan(assumedControl);
    expect(range.from).toBeGreaterThan(0);
    expect(range.to).toBeLessThan(0.03);
  });
});

describe('calibration', () => {
  const calibrate = (target, evaluation, input = plan) =>
    engine.run('calibrate', { ...input, target, evaluation: { range, ...evaluation } });

  it('finds the largest threshold that holds the level, for both designs', () => {
    const { value, calibrated, noBorrowing } = calibrate('threshold');
    expect(worst(calibrated)).toBeLessThanOrEqual(0.05);
    expect(worst({ ...plan, decision: { qPositive: value + 0.0001 } })).toBeGreaterThan(0.05);
    expect(worst(noBorrowing)).toBeLessThanOrEqual(0.05);
  });

  it('finds the smallest no-borrowing weight that holds it', () => {
    const { value, calibrated } = calibrate('weight', { typeOneLevel: 0.08 });
    const ind = value - 0.001;
    const model = { ...plan.model, priors: { spx: { weights: { hist: (1 - ind) / 2, reg: (1 - ind) / 2, ind } } } };
    expect(calibrated.model.priors.spx.weights.ind).toBe(value);
    expect(worst(calibrated)).toBeLessThanOrEqual(0.08);
    expect(worst({ ...plan, model })).toBeGreaterThan(0.08);
  });

  it('finds the smallest size with the power, below every tooth of the saw', () => {
    const { value, noBorrowing } = calibrate('size', { assumedControl: 0.3, effect: 0.2 });
    const power = (nMax) =>
      successes({ ...plan, design: { nMax, nStage1: Math.round(nMax / 2), nTreatment: nMax } }, [0.3], 0.2)[0];
    expect(evenlySpaced(1, value, value).filter((nMax) => power(nMax) >= 0.8)).toEqual([value]);
    expect(noBorrowing.power).toBeGreaterThanOrEqual(0.8);
    expect(worst(noBorrowing)).toBeLessThanOrEqual(0.05);
  });

  it.each([
    ['weight', { typeOneLevel: 0.01 }, plan, 'No weight holds'],
    ['weight', {}, { ...plan, model: { method: 'map' } }, 'no no-borrowing weight'],
    ['size', { effect: 0.001 }, plan, 'No size reaches 80% power'],
    [
      'threshold',
      { typeOneLevel: 0.001 },
      { ...plan, model: { method: 'commensurate', priors: { commensurate: { sigmaScale: 0.001 } } } },
      'No threshold holds',
    ],
  ])('says when no %s works', (target, evaluation, input, problem) => {
    expect(calibrate(target, evaluation, input)).toMatchObject({
      value: null,
      calibrated: null,
      problem: expect.stringContaining(problem),
    });
  });
});

it('profiles every interim outcome as the analysis would', () => {
  const { outcomes, maxBorrowed } = engine.run('interimProfile', plan);
  for (const { responders, stage2, ess } of outcomes)
    expect(engine.run('analyse', { ...plan, control: counts(responders, 75) })).toMatchObject({ stage2, ess });
  expect(maxBorrowed).toBe(Math.max(...outcomes.map(({ ess }) => ess.borrowed)));
});

it('averages power over the design prior', () => {
  const success = (sd) =>
    engine.run('probabilityOfSuccess', {
      ...plan,
      evaluation: { assumedControl: 0.3, comparators: [], designPrior: { mean: 0.12, sd } },
    }).methods[0].success;
  const truths = evenlySpaced(-5, 5, 51).map((z) => ({
    trueControl: 0.3,
    trueEffect: 0.12 + 0.05 * z,
    weight: (0.2 * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI),
  }));
  const powers = engine.run('operatingCharacteristics', { ...plan, truths }).map(({ pPositive }) => pPositive);
  expect(success(0.05)).toBeCloseTo(
    truths.reduce((total, { weight }, i) => total + weight * powers[i], 0),
    4,
  );
  expect(success(0)).toBeCloseTo(powers[25], 8);
});

it("refits a scenario with its own covariates, and names a scenario's fault", () => {
  const scenario = { name: 'Untreated', trueControl: 0.15, trueEffect: 0, covariates: { previous_treatment: 'none' } };
  const table = (changed) =>
    engine.run('scenarioTable', { ...plan, evaluation: { comparators: [], scenarios: [changed] } });
  const model = { covariates: { previous_treatment: 'none', mean_age: 53 } };
  const [expected] = engine.run('operatingCharacteristics', { ...plan, model, truths: [scenario] });
  expect(table(scenario).rows[0].results).toMatchObject([
    { twoStage: false, size: 150 },
    { twoStage: true, ...expected },
  ]);
  expect(refusal(() => table({ ...scenario, covariates: { previous_treatment: 'x' } })).message).toMatch(
    /Scenario "Untreated".*level "x"/,
  );
});

it('tells example trials that follow the design and repeat with the seed', () => {
  const trials = engine.run('exampleTrials', plan);
  expect(trials).toHaveLength(4);
  expect(engine.run('exampleTrials', plan)).toEqual(trials);
  for (const { interim, final } of trials) expect(final.control.patients).toBe(interim.outcome.stage2.total);
});
