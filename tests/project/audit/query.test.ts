import { expect, onTestFinished, test } from 'vitest';
import { findFingerprint } from '../../../src/project/audit/find-fingerprint';
import { readFile } from '../../../src/project/file/open-store';
import { formatFingerprint } from '../../../src/project/fingerprint';
import { editHistory, exampleAt, refusal } from '../support/projects';

test('pages run newest or oldest first', async () => {
  const project = await exampleAt('final');
  expect(project.queryAudit({ offset: 1, limit: 2 })).toMatchObject({ matching: 6, entries: [{ id: 5 }, { id: 4 }] });
  expect(project.queryAudit({ order: 'oldest', limit: 1 }).entries[0].summary).toBe('Created the project');
});

test('filters combine, and search ignores case in any script', async () => {
  const project = await exampleAt('final');
  await editHistory(project, ({ trials }) => (trials[0].exclusion = 'Étude Москва [2] has_100% "drop-out"'));
  const ids = (filter) => project.auditEntries(filter).map(({ id }) => id);
  const today = project.state.createdAt.slice(0, 10);
  expect(ids({ categories: ['analysis', 'lock'] })).toEqual([4, 5, 6]);
  expect(ids({ search: 'INTERIM 22/75' })).toEqual([5]);
  expect(ids({ search: 'altara' })).toEqual([2, 7]);
  expect(ids({ search: 'altara "test analyst"', from: today, to: '2999-01-01' })).toEqual([2, 7]);
  expect(ids({ search: '"analyst test"' })).toEqual([]);
  for (const search of ['éTUDE', 'москва', '"москва [2]"', 's_100%']) expect(ids({ search }), search).toEqual([7]);
  for (const search of ['é*a', 'a%z%q', 'h_s_', "' OR 1=1 --x"]) expect(ids({ search }), search).toEqual([]);
  expect(ids({ to: '2000-01-01' })).toEqual([]);
  expect(ids({ to: today })).toContain(1);
  await refusal(() => ids({ from: '1 May' }));
});

test('a letter outside ASCII finds its capital inside ASCII', async () => {
  const project = await exampleAt('fresh');
  const { audit } = await editHistory(project, ({ trials }) => (trials[0].notes = 'AYDIN'));
  expect(project.auditEntries({ search: 'aydın' }).map(({ id }) => id)).toEqual([audit.entries]);
});

test('a printed fingerprint is found, however it is typed', async () => {
  const project = await exampleAt('final');
  const entry = project.auditEntries()[3];
  const db = readFile(project.state.file.path);
  onTestFinished(() => void db.close());
  const find = (printed: string) => findFingerprint(db, project.state.planVersions, printed);
  const match = find(formatFingerprint(entry.hash).toUpperCase().replaceAll('-', ' '));
  expect(match).toMatchObject({
    kind: 'audit',
    number: 4,
    summary: expect.stringContaining('not the 2 later entries'),
  });
  expect(find(project.state.planVersions[0].fingerprint)).toMatchObject({ kind: 'plan', number: 1 });
  expect(find('f'.repeat(32))).toBeNull();
  await refusal(() => find(entry.hash.slice(0, 8)));
});
