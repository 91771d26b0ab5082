import { expect, it } from 'vitest';
import { adalimumab, counts, engine, historyOf, refusal } from '../support/inputs';

const arms = [
  [5, 20],
  [6, 21],
  [7, 22],
];
const oneTrial = (responders, patients) => ({ trials: [{ name: 'A', responders, patients }] });
const wide = Object.fromEntries(Array.from({ length: 21 }, (_, i) => [`x${i}`, [0, 1, 2 + i]]));

it.each([
  [{ control: counts(76, 75) }, 'control.responders', 'Control responders (76) exceed the patients (75)'],
  [{ control: counts(-1, 75) }, 'control.responders', 'whole number from 0'],
  [{ treatment: counts(3, 7.5) }, 'treatment.patients', 'Treatment patients must be a whole number'],
  [{ control: counts(1, 1_000_001) }, 'control.patients', '1,000,000'],
  [{ control: counts(NaN, 5) }, 'control.responders', 'whole number'],
  [{ history: oneTrial(50, 43) }, 'history.trials.0.responders', 'Row 1 (A): responders (50) exceed'],
  [{ history: oneTrial(0, 0) }, 'history.trials.0.patients', 'Row 1 (A): patients must be'],
  [{ history: {}, model: {} }, 'history.trials', 'no historical trial'],
  [{ model: { covariates: { weight: 70 } } }, 'model.covariates.weight', 'Use previous_treatment or mean_age'],
  [{ model: { covariates: { previous_treatment: 'TNF' } } }, 'model.covariates.previous_treatment', 'Use MTX or none'],
  [{ model: { covariates: { mean_age: '53,5' } } }, 'model.covariates.mean_age', 'must be a number'],
  [{ model: { covariates: { mean_age: 53, 'Mean age': 54 } } }, 'model.covariates.Mean age', 'given twice'],
  [{ history: historyOf(arms, { x: [2, 2, 2] }), model: { covariates: { x: 2 } } }, 'model.covariates.x', 'constant'],
  [
    { history: historyOf(arms, { x: [null, 2, null] }), model: { covariates: { x: 2 } } },
    'model.covariates.x',
    'missing for T1 and T3',
  ],
  [
    {
      history: historyOf(arms, wide),
      model: { covariates: Object.fromEntries(Object.keys(wide).map((name) => [name, 1])) },
    },
    'model.covariates',
    'the limit is 20',
  ],
  [
    { model: { priors: { spx: { weights: { hist: 0.2, reg: 0.2, ind: 0.5 } } } } },
    'model.priors.spx.weights',
    'sum to 0.9, not 1',
  ],
  [{ design: { nMax: 50, nStage1: 60, nTreatment: 50 } }, 'design.nStage1', 'larger than the planned 50'],
])('refuses %#: at its field, with the cause', (change, path, message) => {
  const { problems } = refusal(() => engine.run('analyse', { ...adalimumab, control: counts(22, 75), ...change }));
  expect(problems).toEqual([{ path, message: expect.stringContaining(message) }]);
});

it('does not mind a missing value in a covariate that is not used, or in an excluded trial', () => {
  const history = historyOf([...arms, [8, 23]], { x: [1, 2, 3, null], z: [null, null, 1, 2] });
  history.trials[3].exclusion = 'No value';
  expect(
    engine.run('analyse', { history, model: { covariates: { x: 2 } }, control: counts(5, 20) }).weights.reg,
  ).toBeGreaterThan(0);
});
