import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dataOf } from '../../src/engine/endpoints/endpoint';
import { DEFAULT_ENDPOINT } from '../../src/engine/endpoints/registry';
import { newProject, pick } from './support/files';
import { killUtilityProcess, utilityProcessId } from './support/processes';
import { expect, test } from './support/test';
import type { Workbench } from './support/workbench';

const summaries = async (app: Workbench) => (await app.call('audit.query', {})).entries.map(({ summary }) => summary);
const startOf = (path: string, length: number) => readFileSync(path).toString('latin1', 0, length);

test('each opening of the example is a fresh copy, with no dialog', async ({ app }) => {
  const first = await app.call('project.example', { complete: false });
  const second = await app.call('project.example', { complete: false });
  expect([first.file.path, second.file.path]).toEqual(
    ['adalimumab-example.spx', 'adalimumab-example-2.spx'].map((name) => app.path('documents', 'SPx examples', name)),
  );
  expect(await app.dialogsShown()).toEqual([]);
});

test('a file that cannot be opened leaves the open project as it was', async ({ app }) => {
  await newProject(app, 'trial');
  writeFileSync(app.path('notes.spx'), 'not a project');
  const handle = await pick(app, 'project', app.path('notes.spx'));
  await expect(app.call('project.open', { handle })).rejects.toThrow('is not an SPx Workbench project');
  await expect(newProject(app, 'trial.spx')).rejects.toThrow('is the open project');
  await expect(newProject(app, 'notes')).rejects.toThrow('notes.spx already exists');
  expect(await app.call('project.current')).toMatchObject({ file: { name: 'trial.spx' } });
});

test('work goes on after the process that holds the project is killed', async ({ app }) => {
  const { plan } = await newProject(app, 'trial.spx');
  const titled = (title: string) => ({ type: 'setPlan', plan: { ...plan, identity: { title } } }) as const;
  await app.call('project.run', titled('Before'));
  await killUtilityProcess(app, 'SPx project service');
  await expect.poll(() => utilityProcessId(app, 'SPx project service')).toBeUndefined();
  expect((await app.call('project.current'))?.plan.identity.title).toBe('Before');
  expect((await app.call('project.run', titled('After'))).plan.identity.title).toBe('After');
});

test('every export is written whole and logged under the analyst', async ({ app }) => {
  await app.call('settings.set', { analyst: { name: 'Test analyst', role: 'Statistician' } });
  const { analyses } = await app.call('project.example', { complete: true });
  const exports = [
    ['report.pdf', '%PDF', () => app.call('export.report', { stage: 'final', format: 'pdf' })],
    ['memo.docx', 'PK', () => app.call('export.report', { stage: 'interim-open', format: 'docx' })],
    ['check.R', '#', () => app.call('export.script', { recordId: analyses[0].id })],
    ['trail.pdf', '%PDF', () => app.call('export.audit', { format: 'pdf' })],
    ['trials.xlsx', 'PK', () => app.call('export.history', { format: 'xlsx' })],
    ['chart.png', 'A', () => app.call('export.chart', { title: 'Posterior', png: new Uint8Array([65]) })],
  ] as const;
  for (const [name, start, run] of exports) {
    await app.answerDialog(app.path('documents', name));
    expect(await run()).toMatchObject({ file: { name } });
    expect(startOf(app.path('documents', name), start.length)).toBe(start);
    const [latest] = (await app.call('audit.query', { limit: 1 })).entries;
    expect(latest).toMatchObject({ analyst: 'Test analyst', summary: expect.stringContaining(name) });
  }
  expect(readdirSync(app.path('documents')).sort()).toEqual(['SPx examples', ...exports.map(([name]) => name)].sort());

  const before = await summaries(app);
  await app.answerDialog(null);
  expect(await app.call('export.audit', { format: 'csv' })).toBeNull();
  await app.answerDialog(app.path('no such folder', 'trail.csv'));
  await expect(app.call('export.audit', { format: 'csv' })).rejects.toMatchObject({ name: 'InputError' });
  expect(await summaries(app)).toEqual(before);
});

test('an encrypted archive opens read-only with its passphrase, and verifies', async ({ app }) => {
  const passphrase = 'a long test passphrase';
  await app.call('project.example', { complete: true });
  await app.answerDialog(app.path('review.zip.age'));
  await app.call('export.archive', { passphrase });

  const handle = await pick(app, 'project-or-archive', app.path('review.zip.age'));
  for (const wrong of [undefined, 'another']) {
    await expect(app.call('project.open', { handle, passphrase: wrong })).rejects.toMatchObject({
      problems: [{ path: 'passphrase' }],
    });
  }
  expect(await app.call('project.open', { handle, passphrase })).toMatchObject({ readOnly: { cause: 'archive' } });
  await expect(app.call('project.run', { type: 'discardDraft', stage: 'final' })).rejects.toThrow('for review only');
  expect(await app.call('project.verify')).toMatchObject({
    passed: true,
    analyses: [{ status: 'identical' }, { status: 'identical' }],
  });
  expect(readFileSync(app.path('profile', 'settings.json'), 'utf8')).not.toContain(passphrase);
});

test('trials are read from a file, from pasted text and from another project', async ({ app }) => {
  const path = 'resources/example/adalimumab.csv';
  const { history, file } = await app.call('project.example', { complete: false });
  const counts = { trials: history.trials.map((trial) => dataOf(DEFAULT_ENDPOINT, trial)) };
  for (const from of [{ handle: await pick(app, 'history', path) }, { text: readFileSync(path, 'utf8') }]) {
    expect(await app.call('history.preview', { from, options: {} })).toMatchObject({ history: counts });
  }
  const handle = await pick(app, 'project', file.path);
  expect(await app.call('history.fromProject', { handle })).toMatchObject({ history });
});

test('patient rows stay in their own process, which ends when they are no longer needed', async ({ app }) => {
  const rows = Array.from(
    { length: 300 },
    (_, row) => `SUBJECT-${row},${row % 2 ? 'Placebo' : 'Drug'},${row % 3 ? 'N' : 'Y'}`,
  );
  writeFileSync(app.path('patients.csv'), ['USUBJID,TRT01P,AVALC', ...rows].join('\n'));
  const handle = await pick(app, 'patients', app.path('patients.csv'));
  const preview = await app.call('patients.examine', { handle, request: { stage: 'interim' } });
  expect(preview.rows).toBe(300);
  expect(JSON.stringify(preview)).not.toContain('SUBJECT-');
  expect(await utilityProcessId(app, 'SPx patient file reader')).toBeDefined();
  await app.call('patients.forget');
  await expect.poll(() => utilityProcessId(app, 'SPx patient file reader')).toBeUndefined();
});

test('the installation validates, and its report can be saved', async ({ app }) => {
  const cancelled = app.call('validation.run').catch((error: Error) => error.name);
  await app.call('validation.cancel');
  expect(await cancelled).toBe('Cancelled');
  expect(await app.call('validation.run')).toMatchObject({ passed: true });
  await app.answerDialog(app.path('validation'));
  await app.call('validation.save');
  expect(startOf(app.path('validation.pdf'), 4)).toBe('%PDF');
});
