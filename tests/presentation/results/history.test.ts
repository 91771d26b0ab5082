import { expect, it } from 'vitest';
import { decisionSchema, rulesInForce } from '../../../src/engine/inputs/design';
import { outcomeWords } from '../../../src/project/workflow/outcome-words';
import { termsOf } from '../../../src/presentation/endpoints/registry';
import { ruleName } from '../../../src/presentation/labels';
import { coefficientsFinding } from '../../../src/presentation/results/covariates';
import { heterogeneityWarning } from '../../../src/presentation/results/heterogeneity';
import { forestFinding } from '../../../src/presentation/results/history';
import { adalimumab, engine, historyOf } from '../../engine/support/inputs';

const TERMS = termsOf({ model: {}, decision: { lowerIsBetter: true }, endpoint: { name: '', word: 'relapse' } });
const SCATTERED = historyOf([8, 15, 22, 30, 41, 55, 63, 70, 12, 48].map((events) => [2 * events, 200]));

it('names the borrowing prior as such, beside a predictive interval that covers the trials', () => {
  const description = engine.run('describeHistory', { history: SCATTERED });
  const { lower, upper } = description.predictiveInterval!;
  expect(description.trials.filter(({ observed }) => observed.rate > lower && observed.rate < upper)).toHaveLength(10);
  const { detail, charts, tables } = forestFinding(description, TERMS);
  expect(detail.join(' ')).toMatch(/95% predictive interval.*The borrowing prior is.*narrower by design/);
  expect(charts[0]).toMatchObject({ rows: expect.arrayContaining(['New trial, predicted', 'Borrowing prior']) });
  expect(tables[0].columns[1].label).toBe('Relapses');
});

it('gives the MAP prior once, since it is the prediction', () => {
  const description = engine.run('describeHistory', { history: SCATTERED, model: { method: 'map' } });
  expect(forestFinding(description, TERMS).detail).toEqual([expect.stringContaining('predictive interval')]);
});

it('warns of large heterogeneity under every method that borrows, and not of a prior’s wide τ', () => {
  const warning = (input) => heterogeneityWarning(engine.run('describeHistory', input), TERMS);
  for (const method of ['spx', 'rmap', 'commensurate'])
    expect(warning({ history: SCATTERED, model: { method } })).toContain('differ greatly');
  expect(warning(adalimumab)).toBeNull();
  expect(
    warning({
      history: historyOf([
        [3, 10],
        [4, 12],
      ]),
    }),
  ).toBeNull();
});

it('prints coefficients from which the fitted rate can be worked out', () => {
  const description = engine.run('describeHistory', adalimumab);
  const [intercept, age, treatment] = coefficientsFinding(description, TERMS)!.tables[0].rows.map(({ cells }) =>
    cells.slice(1, 3).map((cell) => Number(cell.replace('−', '-'))),
  );
  const logOdds = intercept[1] + age[1] * (53 - age[0]) + treatment[1] * (0 - treatment[0]);
  expect(Math.abs(1 / (1 + Math.exp(-logOdds)) - description.profiles[0].newTrial.median)).toBeLessThan(0.003);
});

it.each([
  [{ qPositive: 0.0105 }, ['Any benefit']],
  [{ qClinical: 0.2, secondaryRule: true }, ['Any benefit']],
  [{ delta0: 0.1 }, ['Any benefit', 'Clinical margin']],
  [{ delta0: 0.1, secondaryRule: false }, ['Any benefit']],
  [{ delta0: -0.1, primaryRule: 'clinical' }, ['Non-inferiority']],
  [{ delta0: -0.1, primaryRule: 'clinical', qPositive: 0.025 }, ['Non-inferiority', 'Any benefit']],
])('the rules of %j are %j', (given, names) => {
  const decision = decisionSchema.parse(given);
  expect(rulesInForce(decision).map((rule) => ruleName(rule, decision))).toEqual(names);
});

it('takes the plan’s own word in either number', () => {
  for (const word of ['death', ' deaths '])
    expect(outcomeWords({ decision: { lowerIsBetter: true }, endpoint: { name: '', word } })).toEqual({
      one: 'death',
      many: 'deaths',
    });
});
