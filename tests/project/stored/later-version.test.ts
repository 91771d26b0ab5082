// Follows "Adding a method" and adds a plan field, in the least careful way: with nothing but their defaults.
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { archiveOf } from '../support/archives';
import { copyOfReleased } from '../support/fixtures';
import { editPlan, lastEntry, open, options } from '../support/projects';

vi.mock('../../../src/engine/methods/registry', async (original) => {
  const released = await original<typeof import('../../../src/engine/methods/registry')>();
  const discount = { kind: 'proportion', label: 'The discount', min: 0, max: 1, fallback: 0.5, trail: 'discount' };
  const pooled = {
    label: 'Pooled',
    trailName: 'pooled',
    components: {},
    constants: { kind: 'group', fields: { discount } },
  };
  return { ...released, METHOD_DEFINITIONS: { ...released.METHOD_DEFINITIONS, pooled } };
});

vi.mock('../../../src/project/schemas/plan', async (original) => {
  const released = await original<typeof import('../../../src/project/schemas/plan')>();
  const { projectEndpointOf } = await import('../../../src/project/endpoints/registry');
  const binary = released.planSchemaFor(projectEndpointOf({})) as z.ZodObject;
  const planSchema = binary.extend({ region: z.string().default('global') });
  return { ...released, planSchema, planSchemaFor: () => planSchema };
});

test('the new defaults reach an old project, which keeps its fingerprints and has nothing to amend', async () => {
  const project = open(copyOfReleased('rmap-amended'));
  const plan = { region: 'global', model: { priors: { pooled: { discount: 0.5 } } } };
  expect(project.state).toMatchObject({
    plan,
    planVersions: [{ plan }, { plan }],
    alterations: [],
    pendingChanges: [],
  });
  for (const path of [await archiveOf(project), 'tests/fixtures/archive-format-1.zip'])
    expect((await verifyFile(path, options)).checks.flatMap(({ problems }) => problems)).toEqual([]);
});

test('an edit that nobody wrote words for is saved, logged and amended', async () => {
  const project = open(copyOfReleased('rmap-amended'));
  await editPlan(project, (plan) => Object.assign(plan, { region: 'Europe' }));
  expect(lastEntry(project).changes).toEqual([{ subject: 'region', before: '"global"', after: '"Europe"' }]);
  await editPlan(project, ({ model }) =>
    Object.assign(Object.assign(model, { seed: 2 }).priors, { pooled: { discount: 1 } }),
  );
  expect(lastEntry(project).changes.map(({ subject }) => subject)).toEqual(['Pooled discount', 'Seed']);
  const { planVersions } = await project.run({ type: 'amendPlan', reason: 'A new region' });
  expect(planVersions[2].changes.map(({ subject }) => subject)).toContain('region');
  expect(open(project.state.file.path).state).toMatchObject({ plan: { region: 'Europe' }, alterations: [] });
});
