import { expect, test } from 'vitest';
import { changeInWords } from '../../../src/project/changes/describe';
import { planChanges } from '../../../src/project/changes/plan-changes';
import { priorFields } from '../../../src/project/changes/prior-changes';
import { projectEndpointOf } from '../../../src/project/endpoints/registry';
import { defaultPlan } from '../../../src/project/schemas/plan';

test('the trail keeps the words in which the first release logged priors', () => {
  const { model } = defaultPlan();
  expect(Object.fromEntries(priorFields(model.priors, projectEndpointOf(model).trail))).toMatchObject({
    'SPx weight of the direct expert': '12.5%',
    'SPx weight of the regression expert': '12.5%',
    'SPx weight of the no-borrowing expert': '75%',
    'SPx prior scale of the intercept': '2.5',
    'SPx prior scale of the coefficients': '2.5',
    'SPx prior scale of τ': '2.5',
    'SPx prior scale of σ': '0.02',
    'SPx variance factor c': '0.04',
    'SPx similarity base': '0.5',
    'SPx similarity distance': '5%',
    'SPx no-borrowing expert': 'Beta(0.5, 0.5)',
    'MAP prior of μ': 'normal, mean 0, SD 2',
    'MAP prior scale of τ': '1',
    'Robust MAP prior of μ': 'normal, mean 0, SD 2',
    'Robust MAP prior scale of τ': '1',
    'Robust MAP weight of the vague component': '50%',
    'Robust MAP vague component': 'Beta(1, 1)',
    'Commensurate prior of θ₀': 'normal, mean 0, SD 2',
    'Commensurate prior scale of σ': '0.5',
    'Prior without borrowing': 'Beta(1, 1)',
    'Prior of the treatment arm': 'Beta(0.5, 0.5)',
  });
});

test('a normal prior’s SD is logged once, with its mean', () => {
  const [before, after] = [defaultPlan({ endpoint: 'normal' }), defaultPlan({ endpoint: 'normal' })];
  after.model.priors.map.meanSd = 30;
  expect(planChanges(before, after).map(changeInWords)).toEqual([
    'MAP prior of μ: normal, mean automatic, SD automatic → normal, mean automatic, SD 30',
  ]);
});
