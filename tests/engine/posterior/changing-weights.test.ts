// A method is one file and one line of registration, and its weights may depend on the new controls.
import { expect, it, vi } from 'vitest';
import { PLANS } from '../support/endpoints';
import { counts, engine } from '../support/inputs';

vi.mock('../../../src/engine/methods/registry', async (original) => {
  const released = await original<typeof import('../../../src/engine/methods/registry')>();
  const { rmap } = released.METHOD_DEFINITIONS;
  const switching = {
    ...rmap,
    label: 'Switching',
    fit: (context, constants) => ({
      ...rmap.fit(context, constants),
      weightsGiven: (control) => (context.family.likelihood(control).estimate > 0 ? [0, 1] : [0.9, 0.1]),
    }),
  };
  return { ...released, METHOD_DEFINITIONS: { ...released.METHOD_DEFINITIONS, switching } };
});

const binary = { history: { trials: [{ name: 'A', ...counts(45, 100) }] }, model: {} };
const under = (plan, method, vagueWeight?) => ({
  ...plan,
  model: { ...plan.model, method, priors: { rmap: { vagueWeight } } },
});

it.each([
  [binary, counts(8, 20), 0.1],
  [binary, counts(12, 20), 1],
  [PLANS.count, PLANS.count.control, 0.1],
])('analyses each outcome with its own weights (%#)', (plan, control, weight) => {
  const [own, fixed] = ['switching', 'rmap'].map((method) =>
    engine.run('analyse', { ...under(plan, method, weight), control }),
  );
  expect(own.experts[1].priorWeight).toBe(weight);
  expect(own.control.mean).toBeCloseTo(fixed.control.mean, 12);
  expect(own.weights.ind).toBeCloseTo(fixed.weights.ind, 12);
});

it('uses them in a design', () => {
  const truths = [0.05, 0.95].map((trueControl) => ({ trueControl, trueEffect: 0 }));
  const widths = (method, weight?) =>
    engine
      .run('operatingCharacteristics', {
        ...under(binary, method, weight),
        design: { nMax: 30, nTreatment: 30 },
        truths,
      })
      .map(({ width }) => width);
  const [low, high] = widths('switching');
  expect(low).toBeCloseTo(widths('rmap', 0.1)[0], 8);
  expect(high).toBeCloseTo(widths('rmap', 1)[1], 8);
});
