// These fixtures stand for files that users already hold. If one stops opening, mend the code, never the fixture.
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decrypt } from '../../src/project/archive/encryption';
import { openFile } from '../../src/project/open-file';
import { verifyFile } from '../../src/project/verify/verify-file';
import { archiveOf } from './support/archives';
import { closedAfterTest, counts, open, options, temporary } from './support/projects';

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

function copyOfProject() {
  const path = temporary();
  copyFileSync('tests/fixtures/format-1.spx', path);
  return path;
}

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
