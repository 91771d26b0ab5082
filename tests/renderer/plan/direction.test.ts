import { expect, it } from 'vitest';
import { planSchema } from '../../../src/project/schemas/plan';
import { withSuggestions } from '../../../src/project/workflow/assumptions';
import { setDirection } from '../../../src/renderer/plan/direction';
import { termsOf } from '../../../src/presentation/endpoints/registry';

const planWith = (model: object, effect: number) =>
  planSchema.parse({
    model,
    decision: { delta0: effect },
    evaluation: {
      effect,
      designPrior: { mean: effect, sd: 0.1 },
      scenarios: [{ name: 'A', trueControl: 0.3, trueEffect: effect }],
    },
  });

it.each([
  [{ endpoint: 'survival' }, Math.log(0.7), 0.7],
  [{ endpoint: 'normal', logScale: true }, Math.log(0.7), 0.7],
  [{ endpoint: 'normal' }, 5, 5],
  [{}, 0.1, 0.1],
])('typed effects read the same after the direction changes, for %o', (model, effect, typed) => {
  const plan = planWith(model, effect);
  setDirection(plan, true);
  const { decision, evaluation } = plan;
  const effects = [
    decision.delta0,
    evaluation.effect!,
    evaluation.designPrior!.mean,
    evaluation.scenarios[0].trueEffect,
  ];
  expect(effects.map(termsOf(plan).effect.field.shown)).toEqual([typed, typed, typed, typed]);
});

it('a suggested effect stays a benefit', () => {
  const open = planSchema.parse({ model: { endpoint: 'count' } });
  const plan = withSuggestions(
    { plan: open, history: { trials: [], covariates: [] } },
    { ...open.evaluation, effect: 0.3 },
  );
  setDirection(plan, true);
  expect([plan.evaluation.effect, plan.decision.delta0]).toEqual([0.3, 0]);
});
