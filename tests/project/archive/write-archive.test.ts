import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { bagInfo, payloadOf, textOf } from '../../../src/project/archive/bag';
import { fileKind, openFile } from '../../../src/project/open-file';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { pastedText } from '../../../src/tables/files/source-file';
import { readHistory } from '../../../src/tables/history/read-history';
import { archiveOf, filesOf, written } from '../support/archives';
import * as given from '../support/projects';
import { editHistory, editPlan, exampleAt, options, refusal } from '../support/projects';

const hasSha256sum = spawnSync('sha256sum', ['--version']).status === 0;

test('an archive is a bag of the project, its readable copies, the documents and an index', async () => {
  const project = await exampleAt('final');
  const files = filesOf(await archiveOf(project));
  expect([...files.keys()].sort()).toEqual([
    'bag-info.txt',
    'bagit.txt',
    'data/audit/audit-trail.csv',
    'data/audit/audit-trail.json',
    'data/index.html',
    'data/plans/plan-version-1.json',
    'data/plans/working-plan.json',
    'data/project.spx',
    'data/reports/final-report.pdf',
    'data/results/record-1-interim.json',
    'data/results/record-2-final.json',
    'data/scripts/record-1-interim.R',
    'data/tables/history-plan-version-1.csv',
    'data/tables/history.csv',
    'data/tables/sources.csv',
    'data/tables/trial-counts.csv',
    'data/tables/trial-covariates.csv',
    'manifest-sha256.txt',
    'tagmanifest-sha256.txt',
  ]);
  const payload = [...payloadOf(files).values()];
  expect(bagInfo(files)['Payload-Oxum']).toBe(`${Buffer.concat(payload).length}.${payload.length}`);
  // The project that stays behind knows the archive's fingerprint.
  expect(project.auditEntries()[6]).toMatchObject({ id: 7, hash: bagInfo(files)['SPx-Audit-Fingerprint'] });
  expect(given.lastEntry(project).summary).toBe('Exported an archive to archive.zip');
});

test.skipIf(!hasSha256sum)('sha256sum -c accepts both manifests', async () => {
  const folder = given.temporary('bag');
  for (const [path, bytes] of filesOf(await archiveOf(await exampleAt('final')))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  expect(spawnSync('sha256sum', ['-c', 'manifest-sha256.txt', 'tagmanifest-sha256.txt'], { cwd: folder }).status).toBe(
    0,
  );
});

test('the history copy imports as the same trials', async () => {
  const project = await exampleAt('fresh');
  const { history } = await editHistory(project, ({ trials }) => (trials[1].exclusion = 'Different dose'));
  const copy = textOf(filesOf(await archiveOf(project)), 'data/tables/history.csv');
  expect((await readHistory(pastedText(copy))).history.trials).toEqual(history.trials);
});

test("the index links every file, and users' text stays text throughout", async () => {
  const project = await exampleAt('fresh');
  await editPlan(project, ({ identity }) => (identity.title = '<script>alert(1)</script> Исследование'));
  await editHistory(project, ({ trials }) =>
    Object.assign(trials[0], { name: '=SUM(A1)', notes: 'a,"b"\r\nc\n', reference: "'x" }),
  );
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  const path = await archiveOf(project);
  const files = filesOf(path);
  const index = textOf(files, 'data/index.html');
  expect(index).not.toContain('<script');
  expect(index).toContain('Исследование');
  const linked = [...index.matchAll(/href="([^"]+)"/g)].map(([, link]) => `data/${link}`);
  expect([...linked, 'data/index.html'].sort()).toEqual([...payloadOf(files).keys()].sort());
  expect(textOf(files, 'data/tables/history.csv')).toContain("'=SUM(A1)");
  expect((await verifyFile(path, options)).passed).toBe(true);
});

test('an empty project, a read-only one and an archive can each be archived', async () => {
  const { file } = (await exampleAt('interim')).state;
  chmodSync(file.path, 0o444);
  const first = await archiveOf(given.open(file.path));
  const again = await archiveOf(given.closedAfterTest(await openFile(first, options)));
  for (const path of [await archiveOf(given.emptyProject()), first, again])
    expect((await verifyFile(path, options)).passed).toBe(true);
});

test('an archive opens read-only with all that the project held', async () => {
  const project = await exampleAt('final');
  const { analyses, planVersions, history } = project.state;
  const archive = given.closedAfterTest(await openFile(await archiveOf(project), options));
  expect(archive.state).toMatchObject({
    analyses,
    planVersions,
    history,
    alterations: [],
    readOnly: { cause: 'archive' },
  });
  expect((await refusal(() => editPlan(archive, ({ model }) => (model.seed = 2)))).message).toContain('review only');
});

test('an encrypted archive needs its passphrase, and shows damage', async () => {
  const project = await exampleAt('final');
  await refusal(() => archiveOf(project, ''));
  const passphrase = 'correct horse größe';
  const path = await archiveOf(project, passphrase);
  const bytes = readFileSync(path);
  expect(bytes.toString('latin1')).toMatch(/^age-encryption\.org\/v1\n-> scrypt /);
  expect(fileKind(path)).toBe('encrypted-archive');
  expect((await verifyFile(path, { ...options, passphrase })).passed).toBe(true);
  for (const wrong of [undefined, 'wrong'])
    expect((await refusal(() => openFile(path, { ...options, passphrase: wrong }))).problems[0].path).toBe(
      'passphrase',
    );
  bytes[bytes.length - 100] ^= 1;
  expect((await refusal(() => openFile(written(bytes), { ...options, passphrase }))).message).toContain(
    'damaged or altered',
  );
});
