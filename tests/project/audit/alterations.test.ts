import { expect, test } from 'vitest';
import { appendEntry } from '../../../src/project/audit/chain';
import { readRows, sealOf } from '../../../src/project/file/rows';
import { formatFingerprint } from '../../../src/project/fingerprint';
import { openSqlite } from '../../../src/project/sqlite/open-sqlite';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { editPlan, exampleAt, hashOfFile, open, options, refusal, temporary } from '../support/projects';
import { rebuildChain, tamper } from '../support/tamper';

/** Entries: 1 created, 2 history, 3 plan, 4 lock, 5 interim, 6 final, 7 draft, 8 export. */
async function populated() {
  const project = await exampleAt('final');
  await project.run({ type: 'saveFinalDraft', draft: { supersedes: 2 } });
  const state = await project.export(temporary('note.txt'), 'a note', () => 'text');
  project.close();
  return state;
}

const set = (table: string, path: string, value: number) =>
  `UPDATE ${table} SET content = json_set(content, '$.${path}', ${value})`;
const SWAP =
  'UPDATE audit SET id = 0 WHERE id = 3; UPDATE audit SET id = 3 WHERE id = 4; UPDATE audit SET id = 4 WHERE id = 0';

test.each([
  ['UPDATE trials SET responders = 49 WHERE id = 3', 'Trial "DE019" (row 3) was changed'],
  ["UPDATE trials SET name = 'X' WHERE id = 3", 'Trial "DE019" (row 3) was changed'],
  ['DELETE FROM trials WHERE id = 11', 'Trial "DE011" (row 11) was removed'],
  ["INSERT INTO trials VALUES (12, 'New', 9, 1, '{}', '', '', NULL)", 'Trial "New" (row 12) was added'],
  ["UPDATE covariates SET unit = 'months' WHERE id = 2", 'Covariate "mean_age" was changed'],
  ["UPDATE sources SET sha256 = ''", 'source file "adalimumab.csv" was changed'],
  ['UPDATE project SET data_entered = NULL', "project's own record was changed"],
  [set('plan', 'design.nMax', 151), 'The working plan was changed'],
  [set('plan_versions', 'plan.decision.qPositive', 0.2), 'Plan version 1 was changed'],
  [`${set('analyses', 'result.effect.mean', 0.3)} WHERE id = 2`, 'Final analysis (record 2) was changed'],
  ['DELETE FROM analyses WHERE id = 2', 'Final analysis (record 2) was removed'],
  [set('drafts', 'control.responders', 1), 'draft of the final analysis was changed'],
  ["UPDATE audit SET analyst = 'Other' WHERE id = 4", 'Audit entry 4 ("Locked the plan as version 1") was altered'],
  ["UPDATE audit SET changes = 'x' WHERE id = 3", 'Audit entry 3 ('],
  ['DELETE FROM audit WHERE id = 3', 'Audit entry 3 was removed'],
  ['DELETE FROM audit WHERE id = 1', 'Audit entry 1 was removed'],
  ['DELETE FROM audit WHERE id = 7; UPDATE audit SET id = 7 WHERE id = 8', 'was moved: it was entry 8'],
  [SWAP, 'Audit entry 3 ("Locked the plan as version 1") was moved: it was entry 4'],
  ['DELETE FROM audit WHERE id = 8', 'Audit entry 8 was removed from the end'],
  ['DELETE FROM audit', 'Audit entries 1 to 8 were removed from the end'],
  [
    'DELETE FROM audit WHERE id > 5; UPDATE audit_head SET (entries, hash) = (SELECT id, hash FROM audit WHERE id = 5)',
    'Final analysis (record 2) was added',
  ],
  ['DELETE FROM audit_head', 'where the audit trail ends'],
  ['CREATE TABLE extra (x)', 'table "extra" was added'],
  ['CREATE TRIGGER quiet AFTER INSERT ON trials BEGIN SELECT 1; END', 'trigger "quiet" was added'],
])('%s is named on opening and by verify', async (sql, message) => {
  const { file } = await populated();
  tamper(file.path, sql);
  const project = open(file.path);
  expect(project.state.alterations.join('\n')).toContain(message);
  expect(project.state.readOnly?.cause).toBe('altered');
  expect(() => project.auditEntries()).not.toThrow();
  const verification = await verifyFile(file.path, options);
  expect(verification.passed).toBe(false);
  expect(verification.checks.flatMap(({ problems }) => problems).join('\n')).toContain(message);
});

test.each([
  ["UPDATE plan SET content = 'x'", 'The working plan was changed'],
  ["UPDATE analyses SET content = '{}' WHERE id = 1", 'Interim analysis (record 1) was changed'],
  ["UPDATE trials SET covariates = 'null' WHERE id = 3", 'Trial "DE019" (row 3) was changed'],
  ['DELETE FROM plan_versions', 'Plan version 1 was removed'],
  ['DROP TABLE trials', 'table "trials" was removed'],
  ['ALTER TABLE trials DROP COLUMN notes', 'table "trials" was changed'],
])('%s leaves nothing to show, and is still named', async (sql, message) => {
  const { file } = await populated();
  tamper(file.path, sql);
  expect((await refusal(() => open(file.path))).message).toContain(message);
  expect(JSON.stringify(await verifyFile(file.path, options))).toContain(message.replaceAll('"', '\\"'));
});

test('the file itself refuses to update or delete the record', async () => {
  const db = openSqlite((await populated()).file.path);
  for (const table of ['audit', 'analyses', 'plan_versions'])
    expect(() => db.exec(`DELETE FROM ${table}`)).toThrow('append-only');
  expect(() => db.exec("UPDATE audit SET reason = 'x'")).toThrow('append-only');
  db.close();
});

test('housekeeping by a database tool is no alteration', async () => {
  const { file } = await populated();
  tamper(file.path, 'VACUUM; ANALYZE; PRAGMA journal_mode = WAL');
  expect((await verifyFile(file.path, options)).passed).toBe(true);
  expect((await editPlan(open(file.path), ({ model }) => (model.seed = 2))).alterations).toEqual([]);
});

test('an altered project is left untouched, and exports only evidence', async () => {
  const { file } = await populated();
  tamper(file.path, 'UPDATE trials SET responders = 1');
  const before = hashOfFile(file.path);
  const project = open(file.path);
  await refusal(() => editPlan(project, ({ model }) => (model.seed = 2)));
  await refusal(() => project.export(temporary('report.pdf'), 'a report', () => 'text'));
  await project.export(temporary('trail.csv'), 'the audit trail', () => 'text', { evidence: true });
  expect(hashOfFile(file.path)).toBe(before);
});

test('an edit made while the project is open is caught at the next change', async () => {
  const project = await exampleAt('fresh');
  tamper(project.state.file.path, 'UPDATE trials SET responders = 1 WHERE id = 1');
  expect((await refusal(() => project.run({ type: 'lockPlan', confirmAssumptions: true }))).message).toContain(
    'altered outside',
  );
  expect(project.state.alterations).toEqual(['Trial "ALTARA" (row 1) was changed outside the app.']);
});

test('a well-formed new entry cannot vouch for a rewritten result', async () => {
  const { file, audit } = await populated();
  tamper(file.path, (db) => {
    db.exec(set('analyses', 'result.ess.total', 1));
    const actor = { ...options.workstation!, analyst: options.analyst(), now: new Date() };
    appendEntry(db, audit, actor, {
      category: 'plan',
      summary: 'Forged',
      seals: readRows(db).analyses.map((row) => sealOf('analyses', row)),
    });
  });
  expect(open(file.path).state.alterations[0]).toContain('Audit entry 9 ("Forged") rewrites what never changes');
});

test('a rebuilt chain holds together, and only the printed fingerprint exposes it', async () => {
  const { file, audit, planVersions } = await populated();
  const fingerprints = [audit.fingerprint, planVersions[0].fingerprint].map(formatFingerprint);
  expect((await verifyFile(file.path, { ...options, fingerprints })).passed).toBe(true);
  tamper(file.path, (db) => rebuildChain(db.exec("UPDATE audit SET time = '2020-01-01T00:00:00.000Z' WHERE id = 3")));
  expect((await verifyFile(file.path, options)).passed).toBe(true);
  const { checks } = await verifyFile(file.path, { ...options, fingerprints });
  expect(checks.filter(({ id }) => id === 'fingerprint').map(({ passed }) => passed)).toEqual([false, true]);
});

test.each([
  [set('plan_versions', 'plan.design.nTreatment', 9), 'Plan version 1 does not have the fingerprint'],
  [`${set('analyses', 'input.decision.qPositive', 0.2)} WHERE id = 2`, '(record 2) did not use the plan that it names'],
])('even under a rebuilt chain, %s is caught', async (sql, message) => {
  const { file } = await populated();
  tamper(file.path, (db) => rebuildChain(db.exec(sql)));
  expect(open(file.path).state.alterations.join()).toContain(message);
});
