import { expect, test } from 'vitest';
import { planChanges } from '../../../src/project/changes/plan-changes';
import { planSchema } from '../../../src/project/schemas/plan';

const plan = planSchema.parse({
  model: { covariates: { age: 53 } },
  evaluation: {
    range: { from: 0.1, to: 0.5 },
    assumedControl: 0.3,
    effect: 0.2,
    designPrior: { mean: 0.1, sd: 0.05 },
    scenarios: [{ name: 'Conflict', trueControl: 0.4, trueEffect: 0, covariates: { age: 60 } }],
  },
});

const leaves = (value, path: string[] = []): string[][] =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => leaves(value[key], [...path, key]))
    : [path];

// A field that the difference missed could change without an audit entry or an amendment.
test('a change to any single field of a plan is one difference', () => {
  for (const path of leaves(plan)) {
    const changed = structuredClone(plan);
    const parent = path.slice(0, -1).reduce((object, key) => object[key], changed);
    const value = parent[path.at(-1)!];
    const other = { positive: 'clinical', gelman: 'none', spx: 'map', rmap: 'map', independent: 'map' }[value];
    parent[path.at(-1)!] =
      typeof value === 'number' ? value + 1e-9 : typeof value === 'boolean' ? !value : (other ?? `${value}x`);
    expect(planChanges(plan, changed), path.join('.')).toHaveLength(1);
  }
});

test('rates are worded as percentages, without float noise', () => {
  const changed = { ...plan, decision: { ...plan.decision, delta0: 0.07 } };
  expect(planChanges(plan, changed)).toEqual([{ subject: 'Clinical margin δ₀', before: '0%', after: '7%' }]);
});
