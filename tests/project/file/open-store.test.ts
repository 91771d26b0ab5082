import { chmodSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../../src/project/file/migrations';
import { openStore } from '../../../src/project/file/open-store';
import { Project } from '../../../src/project/project';
import { openSqlite } from '../../../src/project/sqlite/open-sqlite';
import { exampleAt, hashOfFile, open, options, refusal, temporary } from '../support/projects';
import { tamper } from '../support/tamper';

async function closedExample() {
  const project = await exampleAt('final');
  project.close();
  return project.state;
}

const filesBeside = (path: string) => readdirSync(dirname(path)).sort();

function otherDatabase(path: string) {
  truncateSync(path, 0);
  openSqlite(path).exec('PRAGMA journal_mode = WAL; CREATE TABLE audit (x)').close();
}

test.each<[string, (path: string) => unknown, string]>([
  ['an empty file', (path) => truncateSync(path, 0), 'is incomplete'],
  ['a file cut in its header', (path) => truncateSync(path, 50), 'is incomplete'],
  ['a file cut between pages', (path) => truncateSync(path, 8192), 'is incomplete'],
  ['a file short of one byte', (path) => truncateSync(path, readFileSync(path).length - 1), 'is incomplete'],
  [
    'a file with ruined pages',
    (path) => writeFileSync(path, readFileSync(path).fill(0xff, 8192, 40_960)),
    'is damaged',
  ],
  ['a text file', (path) => writeFileSync(path, 'trial,n\n'), 'not an SPx Workbench project'],
  ["another program's database", otherDatabase, "another program's database"],
  [
    'a file from a newer version',
    (path) => tamper(path, 'PRAGMA user_version = 999'),
    'newer SPx Workbench (file format 999',
  ],
])('%s is refused untouched', async (_, spoil, message) => {
  const { path } = (await closedExample()).file;
  spoil(path);
  const before = hashOfFile(path);
  expect((await refusal(() => open(path))).message).toContain(message);
  expect(hashOfFile(path)).toBe(before);
  expect(filesBeside(path)).toEqual(['trial.spx']);
});

test('a missing file or a folder is refused, and nothing is created', async () => {
  const path = temporary();
  expect((await refusal(() => open(path))).message).toContain('does not exist');
  expect((await refusal(() => open(dirname(path)))).message).toContain('not a file');
  expect((await refusal(() => Project.create(join(path, 'a.spx'), options))).message).toContain('does not exist');
  expect(filesBeside(path)).toEqual([]);
});

test('opening changes nothing, and creating replaces a file only when told to', async () => {
  const { path } = (await closedExample()).file;
  const before = hashOfFile(path);
  open(path).close();
  await refusal(() => Project.create(path, options));
  expect(hashOfFile(path)).toBe(before);
  Project.create(path, { ...options, overwrite: true }).close();
  expect(open(path).state.audit.entries).toBe(1);
});

describe('a later format', () => {
  const STEP = 'ALTER TABLE trials ADD COLUMN year INTEGER; CREATE TABLE later (x TEXT) STRICT';
  const openLater = (path: string, step = STEP) => {
    const store = openStore(path, { ...options.workstation!, analyst: options.analyst(), now: new Date() }, false, [
      ...MIGRATIONS,
      step,
    ]);
    onTestFinished(() => void store.db.close());
    return store;
  };

  test('takes a backup first, keeps the data and logs the upgrade', async () => {
    const { file, analyses, audit } = await closedExample();
    const before = hashOfFile(file.path);
    expect(openLater(file.path)).toMatchObject({
      alterations: [],
      data: { analyses },
      head: { entries: audit.entries + 1 },
    });
    expect(openLater(file.path).head.entries).toBe(audit.entries + 1);
    const backup = `trial-format-${MIGRATIONS.length}-backup.spx`;
    expect(filesBeside(file.path)).toEqual([backup, 'trial.spx']);
    expect(hashOfFile(join(dirname(file.path), backup))).toBe(before);
  });

  test('leaves the file as it was when a step fails', async () => {
    const { path } = (await closedExample()).file;
    const before = hashOfFile(path);
    expect(() => openLater(path, `${STEP}; DROP TABLE nothing_here`)).toThrow();
    expect(hashOfFile(path)).toBe(before);
  });

  test.each<[string, (path: string) => unknown]>([
    ['permissions', (path) => chmodSync(path, 0o444)],
    ['altered', (path) => tamper(path, 'DELETE FROM audit WHERE id = 6')],
  ])('upgrades only in memory when the file is read-only (%s)', async (cause, prepare) => {
    const { file, analyses } = await closedExample();
    prepare(file.path);
    const before = hashOfFile(file.path);
    expect(openLater(file.path)).toMatchObject({ readOnly: { cause }, data: { analyses } });
    expect(hashOfFile(file.path)).toBe(before);
    expect(filesBeside(file.path)).toEqual(['trial.spx']);
  });
});
