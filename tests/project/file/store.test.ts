import { chmodSync, copyFileSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../src/project/project';
import { openSqlite } from '../../../src/project/sqlite/open-sqlite';
import * as given from '../support/projects';
import { editPlan, exampleAt, hashOfFile, open, refusal, temporary } from '../support/projects';

const setSponsor = (project: Project, sponsor: string) =>
  editPlan(project, ({ identity }) => (identity.sponsor = sponsor));

test('a project is one file, with its own application id and a rollback journal', async () => {
  const { file } = await setSponsor(await exampleAt('fresh'), 'A');
  expect(readdirSync(dirname(file.path))).toEqual(['trial.spx']);
  const db = openSqlite(file.path);
  expect(['application_id', 'user_version', 'journal_mode'].map((name) => db.pragma(name, { simple: true }))).toEqual([
    0x53507857,
    2,
    'delete',
  ]);
  db.close();
});

test('a read-only file opens for reading, and goes on as a copy', async () => {
  const { file } = (await exampleAt('locked')).state;
  chmodSync(file.path, 0o444);
  const before = hashOfFile(file.path);
  const project = open(file.path);
  expect(project.state.readOnly?.cause).toBe('permissions');
  expect((await refusal(() => setSponsor(project, 'A'))).message).toContain('read-only. Save a copy');
  await project.export(temporary('note.txt'), 'a note', () => 'text');
  const copy = temporary('copy.spx');
  await project.saveCopy(copy);
  expect(hashOfFile(file.path)).toBe(before);
  expect(await setSponsor(open(copy), 'A')).toMatchObject({
    alterations: [],
    planVersions: project.state.planVersions,
  });
});

describe.skipIf(process.platform === 'win32')('a file that, while open, is', () => {
  test('moved takes no change until it is put back', async () => {
    const project = await exampleAt('fresh');
    const { file } = await setSponsor(project, 'A');
    renameSync(file.path, `${file.path}.moved`);
    expect((await refusal(() => setSponsor(project, 'B'))).message).toContain('moved, renamed or deleted');
    expect(open(`${file.path}.moved`).state.plan.identity.sponsor).toBe('A');
    renameSync(`${file.path}.moved`, file.path);
    expect((await setSponsor(project, 'B')).plan.identity.sponsor).toBe('B');
  });

  test('deleted can still be saved as a copy', async () => {
    const project = await exampleAt('final');
    const { file, analyses } = project.state;
    rmSync(file.path);
    await project.saveCopy(file.path);
    expect(open(file.path).state).toMatchObject({ analyses, alterations: [] });
  });

  test('replaced by a syncing tool is not written to where nobody would find the change', async () => {
    const project = await exampleAt('fresh');
    const { path } = project.state.file;
    copyFileSync(path, `${path}.new`);
    renameSync(`${path}.new`, path);
    await refusal(() => setSponsor(project, 'A'));
  });
});

describe('the same project opened twice', () => {
  test('never has a change overwritten from the stale side', async () => {
    const first = await exampleAt('fresh');
    const second = open(first.state.file.path);
    await setSponsor(first, 'A');
    const setSeed = () => editPlan(second, ({ model }) => (model.seed = 2));
    expect((await refusal(setSeed)).message).toContain('open somewhere else');
    const { file } = await setSeed();
    expect(open(file.path).state).toMatchObject({
      alterations: [],
      plan: { identity: { sponsor: 'A' }, model: { seed: 2 } },
    });
  });

  test('goes on after an export from the other side, in one chain', async () => {
    const first = await exampleAt('fresh');
    await open(first.state.file.path).export(temporary('note.txt'), 'a note', () => 'text');
    const { file } = await setSponsor(first, 'A');
    expect(open(file.path).state).toMatchObject({ alterations: [], audit: { entries: 5 } });
  });

  test('does not lock a plan that the other side edited during the fit', async () => {
    const first = await exampleAt('fresh');
    const runTask: typeof given.options.runTask = async (name, input) => {
      await setSponsor(first, 'A');
      return given.options.runTask(name, input);
    };
    const second = given.closedAfterTest(Project.open(first.state.file.path, { ...given.options, runTask }));
    await refusal(() => second.run({ type: 'lockPlan', confirmAssumptions: true }));
    expect(second.state).toMatchObject({ planVersions: [], plan: { identity: { sponsor: 'A' } } });
  });
});
