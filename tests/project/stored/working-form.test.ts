import { expect, test } from 'vitest';
import { z } from 'zod';
import { projectEndpointOf } from '../../../src/project/endpoints/registry';
import { MIGRATIONS } from '../../../src/project/file/migrations';
import { readBytes } from '../../../src/project/file/open-store';
import { readRows } from '../../../src/project/file/rows';
import { draftSchemasFor } from '../../../src/project/schemas/drafts';
import { planSchema, planSchemaFor } from '../../../src/project/schemas/plan';
import { ADDED_KEYS, PROJECT_FORMAT } from '../../../src/project/stored/format';
import { recordSchemaFor, versionSchemaFor } from '../../../src/project/stored/record-schemas';
import { workingForm } from '../../../src/project/stored/working-form';
import { readFileSync } from 'node:fs';

const db = readBytes(readFileSync('tests/fixtures/format-1.spx'), 'the fixture');
const rows = readRows(db);
db.close();
const json = (row) => JSON.parse(row.at(-1));
const binary = projectEndpointOf({});
const recordSchema = recordSchemaFor(binary);
const OLD = [
  ['plan', planSchema, json(rows.plan[0])],
  ['version', versionSchemaFor(binary), json(rows.plan_versions[1])],
  ['record', recordSchema, json(rows.analyses[1])],
  ['record', recordSchema, json(rows.analyses[2])],
  ['draft', draftSchemasFor(binary).final, { ...json(rows.drafts[0]), page: 0 }],
] as [string, z.ZodType, Record<string, never>][];

test('the format is the number of migrations, and no added key is ahead of it', () => {
  expect(PROJECT_FORMAT).toBe(MIGRATIONS.length);
  expect(Math.max(...Object.values(ADDED_KEYS).map(({ format }) => format))).toBeLessThanOrEqual(PROJECT_FORMAT);
});

test.each(OLD)('every key that an old %s lacks has a frozen value in ADDED_KEYS', (name, schema, stored) => {
  const { faults, unfrozen } = workingForm(schema, name, stored);
  expect({ faults, unfrozen }).toEqual({ faults: [], unfrozen: [] });
});

test('an old plan keeps the frozen value when the default changes', () => {
  const later = (planSchemaFor(binary) as z.ZodObject).extend({
    primaryCovariates: z.enum(['planned', 'observed']).default('observed'),
  });
  expect(workingForm(later, 'plan', OLD[0][2]).value.primaryCovariates).toBe('planned');
});

/** Each path to a key, except in maps whose keys are the user's and in what only the engine reads. */
function keyPaths(value: unknown, path: string[] = []): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  const usersKeys = /(values|ovariates|options)$/.test(path.at(-1) ?? '') && !Array.isArray(value);
  if (usersKeys || path.join('.') === 'result.error.experts') return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    ...(Array.isArray(value) ? [] : [[...path, key]]),
    ...keyPaths(inner, [...path, key]),
  ]);
}

function edited(stored: unknown, path: string[], edit: (parent: object, key: string) => unknown) {
  const copy = structuredClone(stored) as object;
  edit(
    path.slice(0, -1).reduce((part, key) => part[key], copy),
    path.at(-1)!,
  );
  return copy;
}

test.each(OLD)('no key of a %s can be dropped or mistyped unnoticed', (name, schema, stored) => {
  const paths = keyPaths(stored).filter((path) => !['page', 'result.error.experts'].includes(path.join('.')));
  const unnoticed = (edit) =>
    paths.filter((path) => workingForm(schema, name, edited(stored, path, edit)).faults.length === 0);
  expect(paths.length).toBeGreaterThan(10);
  expect(unnoticed(Reflect.deleteProperty)).toEqual([]);
  expect(unnoticed((parent, key) => (parent[key] = [[{}]]))).toEqual([]);
});

test('an unknown key is a fault, and so is a key that JSON of its own format must have', () => {
  const record = workingForm(recordSchema, 'record', OLD[3][2]).value;
  const faults = (stored) => workingForm(recordSchema, 'record', stored).faults;
  expect(faults({ ...OLD[3][2], approved: true })).toEqual(['approved does not belong in it']);
  expect(faults({ ...OLD[3][2], covariateReason: 'Added later' })).toEqual([
    'covariateReason did not exist in format 1',
  ]);
  expect(faults({ ...record, format: 2 })).toEqual([]);
  expect(faults({ ...OLD[3][2], format: 2 })).toEqual(['covariateReason is missing']);
});
