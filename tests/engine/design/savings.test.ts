import { describe, expect, it } from 'vitest';
import { evenlySpaced } from '../../../src/engine/math/arrays';
import { adalimumab, engine, twoStage } from '../support/inputs';

const evaluation = { assumedControl: 0.31, effect: 0.14, range: { from: 0.1, to: 0.55 } };
const plan = { ...adalimumab, design: twoStage, evaluation };
const chances = (input, rates, trueEffect) =>
  engine
    .run('operatingCharacteristics', {
      history: plan.history,
      ...input,
      truths: rates.map((trueControl) => ({ trueControl, trueEffect })),
    })
    .map(({ pPositive }) => pPositive);
const worst = (input) => Math.max(...chances(input, evenlySpaced(0.1, 0.55, 181), 0));

describe('savings', () => {
  it('finds none for a plan whose apparent saving is bought with type I error', () => {
    const { level, equivalent, withinStatedLevel, plan: own } = engine.run('savings', plan);
    expect(level).toEqual({ value: own.worstTypeOneError, source: 'above' });
    expect(own.patients).toBeCloseTo(270.6, 1);
    expect([equivalent.patients, withinStatedLevel.patients]).toEqual([260, 368]);
    expect(equivalent.patientsSaved).toBeCloseTo(-10.6, 1);
    expect(worst(equivalent)).toBeLessThanOrEqual(level.value);
    expect(worst(withinStatedLevel)).toBeLessThanOrEqual(0.05);
    for (const design of [equivalent, withinStatedLevel])
      expect(chances(design, [0.31], 0.14)[0]).toBeGreaterThanOrEqual(own.power);
  });

  it('finds the smallest equivalent at the planned allocation, below every tooth of the saw', () => {
    const design = { nMax: 40, nStage1: 20, nTreatment: 80 };
    const { level, equivalent, plan: own } = engine.run('savings', { ...plan, design });
    const power = (nMax) =>
      engine.run('calibrate', {
        ...plan,
        model: { method: 'independent' },
        design: { nMax, nTreatment: 2 * nMax },
        evaluation: { ...evaluation, typeOneLevel: level.value },
        target: 'threshold',
      }).calibrated.power;
    const { nMax, nTreatment, nStage1 } = equivalent.design;
    expect([nTreatment, nStage1]).toEqual([2 * nMax, null]);
    expect(evenlySpaced(1, nMax, nMax).filter((size) => power(Math.round(size)) >= own.power)).toEqual([nMax]);
  });

  it('uses the stated level for a calibrated plan, and the plan’s own error for a cautious one', () => {
    const { savings, calibrated } = engine.run('calibrate', { ...plan, target: 'threshold' });
    expect(savings).toMatchObject({
      plan: calibrated,
      level: { value: 0.05, source: 'stated' },
      withinStatedLevel: null,
    });
    const cautious = engine.run('savings', { ...plan, decision: { qPositive: 0.002 } });
    expect(cautious.level).toEqual({ value: cautious.plan.worstTypeOneError, source: 'below' });
  });

  it.each([
    ['no-borrowing', { model: { method: 'independent' } }],
    ['no-effect', { evaluation: { ...evaluation, effect: 0 } }],
    ['power-saturated', { evaluation: { ...evaluation, effect: 0.5 } }],
  ])('makes no comparison in the case %s', (obstacle, change) => {
    expect(engine.run('savings', { ...plan, ...change })).toMatchObject({ obstacle, equivalent: null });
  });
});

describe('comparators at equal type I error', () => {
  const input = { ...plan, decision: { qPositive: 0.015 }, equalError: true };
  const { level, methods } = engine.run('designCurves', input);

  it('each get the largest threshold within the level, and the plan keeps its own', () => {
    expect(methods[0].decision.qPositive).toBe(0.015);
    for (const { method, design, decision } of methods.slice(1)) {
      const at = (qPositive) => worst({ model: { method }, design, decision: { qPositive } });
      expect(at(decision.qPositive)).toBeLessThanOrEqual(level.value);
      expect(at(decision.qPositive + 0.0001)).toBeGreaterThan(level.value - 1e-5);
    }
  });

  it('keep those thresholds in the scenarios and the probability of success', () => {
    const thresholds = (rows) => rows.map(({ decision }) => decision.qPositive);
    expect(thresholds(engine.run('probabilityOfSuccess', input).methods)).toEqual(thresholds(methods));
    const { rows } = engine.run('scenarioTable', input);
    const asCurves = rows[0].results.filter(({ method, twoStage }) => twoStage || method === 'independent');
    expect(thresholds(asCurves)).toEqual(thresholds(methods));
    expect(rows[1].results.at(-1).pPositive).toBeCloseTo(methods[2].power, 8);
    const fixed = rows[0].results[0];
    expect(fixed.decision.qPositive).not.toBe(0.015);
    expect(worst({ ...plan, design: { ...twoStage, nStage1: null }, decision: fixed.decision })).toBeLessThanOrEqual(
      level.value,
    );
  });
});
