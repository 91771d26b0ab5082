import { expect, it } from 'vitest';
import { defaultPlan, type Plan } from '../../../src/project/schemas/plan';
import { soundPlan } from '../../../src/renderer/state/sound-plan';

function saved(change: (plan: Plan) => void) {
  const edited = defaultPlan();
  edited.identity.title = 'Kept';
  change(edited);
  const plan = soundPlan(edited, defaultPlan());
  expect(plan.identity.title).toBe('Kept');
  return plan;
}

it('keeps the good field beside an unreadable one', () => {
  const { design } = saved((plan) => Object.assign(plan.design, { nStage1: NaN, nTreatment: 80 }));
  expect(design).toMatchObject({ nStage1: 50, nTreatment: 80 });
});

it('puts back a field that is only wrong beside another', () => {
  expect(saved((plan) => (plan.design.nMax = 15)).design.nMax).toBe(100);
});

it('puts back weights that do not sum to 1', () => {
  expect(saved((plan) => (plan.model.priors.spx.weights.ind = 0.5)).model.priors.spx.weights.ind).toBe(0.75);
});

it('leaves out a covariate that has no value yet, whatever its name', () => {
  const { model } = saved((plan) => (plan.model.covariates = { 'mean.age': NaN, dose: 2 }));
  expect(model.covariates).toEqual({ dose: 2 });
});

it('drops a new part that is incomplete', () => {
  expect(saved((plan) => (plan.evaluation.range = { from: 0.1, to: NaN })).evaluation.range).toBeNull();
});
