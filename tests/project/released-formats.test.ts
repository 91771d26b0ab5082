// These fixtures stand for files that users already hold. If one stops opening, mend the code, never the fixture.
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decrypt } from '../../src/project/archive/encryption';
import { openFile } from '../../src/project/open-file';
import { newFinalDraft } from '../../src/project/workflow/new-draft';
import { verifyFile } from '../../src/project/verify/verify-file';
import { reportDocument } from '../../src/report/render-report';
import { archiveOf } from './support/archives';
import { copyOf, copyOfReleased, RELEASED_PROJECTS } from './support/fixtures';
import { closedAfterTest, counts, editPlan, open, options, temporary } from './support/projects';

const ARCHIVE = 'tests/fixtures/archive-format-1.zip';
const PLAN_FINGERPRINT = '485e-3c21-1537-da9d-fa32-f704-0085-cddc';
const AUDIT_FINGERPRINT = 'b14b-69a1-11e9-b60c-52e7-890c-253b-3e00';

const CONTENTS = {
  alterations: [],
  history: {
    trials: { length: 12, 11: { name: 'Synthetic Ω 試験', values: { mean_age: null }, exclusion: 'Open-label' } },
  },
  sources: [{ name: 'adalimumab.csv' }],
  plan: { evaluation: { scenarios: [{ name: 'Conflict' }] } },
  planVersions: [{ afterData: null }, { afterData: 'interim', reason: 'More safety data' }],
  pendingChanges: [{ before: 'EXAMPLE', after: 'EXAMPLE-2' }],
  analyses: [
    { stage: 'interim', result: { control: { mean: 0.29937599323578534 } } },
    { correction: { supersedes: 1 }, enrolment: { totalControls: 120 }, derivation: { source: { name: 'adeff.csv' } } },
    { stage: 'final', planVersion: 2, input: { control: counts(36, 120) }, departureReason: 'Two patients withdrew' },
  ],
  drafts: { interim: null, final: { page: 1, control: { responders: 15, patients: null } } },
};

const copyOfProject = () => copyOf('format-1');

/** An earlier engine recorded the analyses, so they repeat within tolerance. */
async function expectSound(path: string, fingerprints: string[]) {
  const { checks, analyses } = await verifyFile(path, { ...options, fingerprints });
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(analyses.map(({ status }) => status)).toEqual(Array(3).fill('within-tolerance'));
}

test('a project of format 1 opens with all that it held, and verifies', async () => {
  const path = copyOfProject();
  expect(open(path).state).toMatchObject({ ...CONTENTS, readOnly: null });
  await expectSound(path, [PLAN_FINGERPRINT, AUDIT_FINGERPRINT]);
});

test('work on it can go on, to a new archive', async () => {
  const project = open(copyOfProject());
  await project.run({ type: 'amendPlan', reason: 'New protocol number' });
  await expectSound(await archiveOf(project), [AUDIT_FINGERPRINT]);
});

test('an archive of format 1 opens and verifies, though its pages are laid out differently now', async () => {
  expect(closedAfterTest(await openFile(ARCHIVE, options)).state).toMatchObject(CONTENTS);
  await expectSound(ARCHIVE, [PLAN_FINGERPRINT]);
});

test('a file that the age tool encrypted and armoured is decrypted', async () => {
  const plain = await decrypt(readFileSync('tests/fixtures/made-by-age.txt.age'), 'größe correct horse', 'the fixture');
  expect(Buffer.from(plain).toString()).toBe('Encrypted by the age tool.\n');
});

const problemsOf = async (path: string, more = {}) =>
  (await verifyFile(path, { ...options, ...more })).checks.flatMap(({ problems }) => problems);

describe.each(RELEASED_PROJECTS)('the released project %s', (name) => {
  test('verifies, opens with its stored JSON untouched, and reports', async () => {
    const path = copyOfReleased(name);
    expect(await problemsOf(path)).toEqual([]);
    const before = closedAfterTest(await openFile(path, { ...options, readOnly: true }));
    const project = open(path);
    expect(project.state).toMatchObject({ alterations: [], pendingChanges: [], readOnly: null });
    expect(project.stored).toEqual(before.stored);
    expect(project.queryAudit({ limit: 1 }).entries[0].changes).toEqual([
      { subject: 'File format', before: '1', after: '2' },
    ]);
    expect(readdirSync(dirname(path)).sort()).toEqual(['trial-format-1-backup.spx', 'trial.spx']);
    const { stage, input } = project.state.analyses.at(-1)!;
    const report = JSON.stringify(await reportDocument(project.state, { stage }, options.runTask));
    expect(report).toContain(`Synthetic trial (${name})`);
    expect(report).toMatch(new RegExp(`${input.control.responders}\\D{1,20}${input.control.patients}`));
  });

  test('can be amended and analysed again, to an archive that has its old fingerprints', async () => {
    const path = copyOfReleased(name);
    const { audit } = await verifyFile(path, options);
    const project = open(path);
    const fingerprints = [audit!.fingerprint, ...project.state.planVersions.map(({ fingerprint }) => fingerprint)];
    await editPlan(project, ({ identity }) => (identity.protocol = 'P-2'));
    if (project.state.planVersions.length > 0) await project.run({ type: 'amendPlan', reason: 'A protocol number' });
    const reasons = { correctionReason: 'Recount', departureReason: 'Recount', covariateReason: 'Measured' };
    const counted = { controlBasis: 'cumulative' as const, control: counts(30, 70), treatment: counts(30, 60) };
    const draft = { ...newFinalDraft(project.state), cutOff: '2026-10-01', derivation: null, ...counted, ...reasons };
    const { analyses } = await project.run({ type: 'recordFinal', draft });
    expect(analyses.map(({ format }) => format).slice(-2)).toEqual([1, 2]);
    expect(await problemsOf(await archiveOf(project), { fingerprints })).toEqual([]);
  });
});

test('a released encrypted archive opens and verifies', async () => {
  const [path, passphrase] = ['tests/fixtures/format-1/encrypted.zip.age', 'format one'];
  expect(await problemsOf(path, { passphrase })).toEqual([]);
  const { state } = closedAfterTest(await openFile(path, { ...options, passphrase }));
  expect(state).toMatchObject({ alterations: [], analyses: [{}, { observedCovariates: { severity: 38 } }] });
});

test('a copy or an archive of a read-only old project logs the upgrade, and is sound', async () => {
  const path = copyOfReleased('spx-open-draft');
  chmodSync(path, 0o444);
  const [project, copy] = [open(path), temporary()];
  await project.saveCopy(copy);
  expect(open(copy).auditEntries({ categories: ['project'] })[1].summary).toBe("Upgraded this copy's format");
  expect([...(await problemsOf(copy)), ...(await problemsOf(await archiveOf(project)))]).toEqual([]);
});
