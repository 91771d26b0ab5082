import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Files } from '../../../src/project/archive/bag';
import { openFile } from '../../../src/project/open-file';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { archiveOf, repacked, replacing } from '../support/archives';
import { closedAfterTest, exampleAt, hashOfFile, options, temporary } from '../support/projects';
import { rebuildChain, tamper } from '../support/tamper';

const PROJECT = 'data/project.spx';
const problemsOf = async (path: string) =>
  (await verifyFile(path, options)).checks.flatMap(({ problems }) => problems).join('\n');

const editingProject = (sql: string) => (files: Files) => {
  const path = temporary();
  writeFileSync(path, files.get(PROJECT)!);
  tamper(path, sql);
  files.set(PROJECT, readFileSync(path));
};

test('a sound project and its archive pass every check, and are not changed', async () => {
  const project = await exampleAt('final');
  const archive = await archiveOf(project);
  for (const [path, checks] of [
    [project.state.file.path, 'audit data analyses'],
    [archive, 'manifest audit data copies documents analyses'],
  ]) {
    const before = hashOfFile(path);
    const verification = await verifyFile(path, options);
    expect(verification).toMatchObject({ passed: true, analyses: [{ status: 'identical' }, { status: 'identical' }] });
    expect(verification.checks.map(({ id }) => id).join(' ')).toBe(checks);
    expect(hashOfFile(path)).toBe(before);
  }
});

describe.each<[string, (files: Files) => unknown, string]>([
  [
    'data/tables/history.csv',
    replacing('data/tables/history.csv', 'DE019,200,48', 'DE019,200,49'),
    'row 4 (DE019), column responders',
  ],
  [
    'data/tables/history-plan-version-1.csv',
    replacing('data/tables/history-plan-version-1.csv', /DE011.*\r\n/, ''),
    'row 12, which is missing',
  ],
  [
    'data/tables/trial-counts.csv',
    replacing('data/tables/trial-counts.csv', ',70,', ',71,'),
    'column treatment_responders',
  ],
  ['data/tables/sources.csv', replacing('data/tables/sources.csv', 'adalimumab', 'other'), 'column name'],
  ['data/plans/working-plan.json', replacing('data/plans/working-plan.json', '{', '['), 'not valid JSON'],
  [
    'data/plans/plan-version-1.json',
    replacing('data/plans/plan-version-1.json', '"nMax": 150', '"nMax": 140'),
    'at plan.design.nMax',
  ],
  [
    'data/results/record-2-final.json',
    replacing('data/results/record-2-final.json', '"success": true', '"success": false'),
    'at result.decision.success',
  ],
  [
    'data/results/record-1-interim.json',
    (files) => files.delete('data/results/record-1-interim.json'),
    'record-1-interim.json is missing',
  ],
  ['data/audit/audit-trail.csv', replacing('data/audit/audit-trail.csv', 'Test analyst', 'Other'), 'column analyst'],
  [
    'data/audit/audit-trail.json',
    replacing('data/audit/audit-trail.json', 'Locked the', 'Saved the'),
    'at entries.3.summary',
  ],
  [
    'data/reports/final-report.pdf',
    replacing('data/reports/final-report.pdf', 'met', 'not met'),
    'final-report.pdf is not the file that audit entry 7 sealed',
  ],
  [
    'data/scripts/record-1-interim.R',
    replacing('data/scripts/record-1-interim.R', '22', '23'),
    'record-1-interim.R is not the file',
  ],
  ['data/index.html', replacing('data/index.html', '38 more', '30 more'), 'index.html is not the file'],
  [
    'data/reports/final-report.pdf',
    (files) => files.delete('data/reports/final-report.pdf'),
    'final-report.pdf is missing',
  ],
  [
    'data/reports/extra.pdf',
    (files) => files.set('data/reports/extra.pdf', Buffer.from('x')),
    'extra.pdf is not among the files',
  ],
  ['bag-info.txt', replacing('bag-info.txt', /Fingerprint: /, 'Fingerprint: 0'), 'bag-info.txt does not give'],
  [PROJECT, editingProject('UPDATE trials SET responders = 1 WHERE id = 1'), 'Trial "ALTARA" (row 1) was changed'],
  [
    PROJECT,
    editingProject(
      'DELETE FROM audit WHERE id = 7; UPDATE audit_head SET (entries, hash) = (SELECT id, hash FROM audit WHERE id = 6)',
    ),
    'does not end with the audit entry that sealed',
  ],
  [PROJECT, (files) => files.set(PROJECT, files.get(PROJECT)!.subarray(0, 5000)), 'project.spx is incomplete'],
  [PROJECT, (files) => files.delete(PROJECT), 'project.spx is missing'],
])('altering %s (%#)', (path, edit, message) => {
  test('fails the manifest, which names it', async () => {
    const { checks } = await verifyFile(repacked(await archiveOf(await exampleAt('final')), edit), options);
    expect(checks[0]).toMatchObject({ id: 'manifest', passed: false, problems: [expect.stringContaining(path)] });
  });

  test('is named with the manifest regenerated too', async () => {
    const altered = repacked(await archiveOf(await exampleAt('final')), edit, true);
    const { passed, checks } = await verifyFile(altered, options);
    expect([passed, checks[0].passed]).toEqual([false, true]);
    expect(await problemsOf(altered)).toContain(message);
  });
});

test('a missing manifest and a stray file are named', async () => {
  const archive = await archiveOf(await exampleAt('fresh'));
  expect(await problemsOf(repacked(archive, (files) => files.delete('manifest-sha256.txt')))).toContain(
    'manifest-sha256.txt is missing',
  );
  expect(await problemsOf(repacked(archive, (files) => files.set('note.txt', Buffer.from('x'))))).toContain(
    'note.txt is no part',
  );
});

test('an altered archive says so on opening', async () => {
  const edit = replacing('data/reports/final-report.pdf', 'met', 'not met');
  const altered = repacked(await archiveOf(await exampleAt('final')), edit, true);
  const { state } = closedAfterTest(await openFile(altered, options));
  expect(state).toMatchObject({
    readOnly: { cause: 'altered' },
    alterations: [expect.stringContaining('final-report.pdf')],
  });
});

test('a forged result under a rebuilt chain is caught by recomputing it', async () => {
  const project = await exampleAt('final');
  project.close();
  const forge = "UPDATE analyses SET content = json_set(content, '$.result.effect.mean', 0.99) WHERE id = 2";
  tamper(project.state.file.path, (db) => rebuildChain(db.exec(forge)));
  const { checks, analyses } = await verifyFile(project.state.file.path, options);
  expect(checks.map(({ passed }) => passed)).toEqual([true, true, false]);
  expect(analyses.map(({ status }) => status)).toEqual(['identical', 'different']);
  expect(checks[2].problems[0]).toMatch(/^Final analysis \(record 2\).*effect\.mean is recorded as 0\.99/);
});
