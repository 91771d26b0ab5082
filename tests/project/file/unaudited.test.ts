import { expect, test } from 'vitest';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { archiveOf, filesOf } from '../support/archives';
import { exampleAt, open, options } from '../support/projects';
import { tamper } from '../support/tamper';

const draft = { rows: [{ name: 'Half-typed secret '.repeat(600), patients: '1x' }] };

test('half-typed rows are kept without an audit entry, until they are cleared', async () => {
  const project = await exampleAt('locked');
  const { audit, file } = project.state;
  await project.run({ type: 'saveHistoryDraft', draft });
  expect(open(file.path).state).toMatchObject({ historyDraft: draft, audit, alterations: [], pendingChanges: [] });
  await project.run({ type: 'saveHistoryDraft', draft: null });
  expect(open(file.path).state).toMatchObject({ historyDraft: null, audit });
});

test('no byte of them reaches an archive, even of rows that were replaced', async () => {
  const project = await exampleAt('locked');
  await project.run({ type: 'saveHistoryDraft', draft });
  await project.run({ type: 'saveHistoryDraft', draft: 'Half-typed again' });
  const archive = await archiveOf(project);
  expect([...filesOf(archive)].filter(([, bytes]) => Buffer.from(bytes).includes('Half-typed'))).toEqual([]);
  expect((await verifyFile(archive, options)).passed).toBe(true);
  expect(project.state.historyDraft).toBe('Half-typed again');
});

test('unreadable ones count as none', async () => {
  const { file } = (await exampleAt('fresh')).state;
  tamper(file.path, "INSERT INTO history_draft VALUES (1, '{')");
  expect(open(file.path).state).toMatchObject({ historyDraft: null, alterations: [] });
});
