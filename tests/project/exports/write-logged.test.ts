import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { writeArchive } from '../../../src/project/archive/write-archive';
import { openStore } from '../../../src/project/file/open-store';
import { Project, type ProjectOptions } from '../../../src/project/project';
import { verifyFile } from '../../../src/project/verify/verify-file';
import { diskError, holdOpen, intercept, withoutPauses } from '../support/faults';
import * as given from '../support/projects';
import { lastEntry, open, options, refusal, temporary } from '../support/projects';

vi.mock('node:fs', { spy: true });
beforeEach(withoutPauses);

const WRITES = {
  report: (project: Project, out: string) => project.export(out, 'a report', () => 'secret'),
  archive: (project: Project, out: string) => writeArchive(project, out, { documents: () => [] }),
  copy: (project: Project, out: string) => project.saveCopy(out),
};

function setUp(extra: Partial<ProjectOptions> = {}) {
  const { path } = given.emptyProject().state.file;
  const all = { ...options, ...extra };
  const store = openStore(path, { account: '', machine: '', analyst: all.analyst(), now: new Date() }, false);
  const out = temporary('out');
  writeFileSync(out, 'earlier');
  return { project: given.closedAfterTest(new Project(store, all)), db: store.db, path, out };
}

type Setting = ReturnType<typeof setUp>;

function expectNoTrace({ project, path, out }: Setting) {
  expect(readFileSync(out, 'utf8')).toBe('earlier');
  expect([readdirSync(dirname(out)), readdirSync(dirname(path))]).toEqual([['out'], ['trial.spx']]);
  expect([project.state.audit.entries, open(path).state.audit.entries]).toEqual([1, 1]);
}

/** A constraint that is checked only at the commit, which comes after the rename. */
function failNextCommit({ db, out }: Setting, also = () => {}) {
  db.exec(`PRAGMA foreign_keys = ON; CREATE TEMP TABLE parent (id PRIMARY KEY);
    CREATE TEMP TABLE child (id REFERENCES parent DEFERRABLE INITIALLY DEFERRED)`);
  let renames = 0;
  return intercept(
    'renameSync',
    (_, to) => to === out && (renames++ === 0 ? db.exec('INSERT INTO child VALUES (1)') : also()),
  );
}

describe.each(Object.entries(WRITES))('%s', (_, write) => {
  test('a failed rename logs nothing, and the next try is logged in one sound chain', async () => {
    const setting = setUp();
    const { project, path, out } = setting;
    const release = holdOpen(out);
    expect((await refusal(() => write(project, out))).message).toContain('open in another program');
    expectNoTrace(setting);
    release();
    await write(project, out);
    expect(lastEntry(open(path)).summary).toMatch(/(to|as) out$/);
    expect((await verifyFile(path, options)).passed).toBe(true);
    expect([readdirSync(dirname(out)), readdirSync(dirname(path))]).toEqual([['out'], ['trial.spx']]);
  });

  test('nothing is written while the trail is locked', async () => {
    const setting = setUp();
    const other = openStore(
      setting.path,
      { account: '', machine: '', analyst: options.analyst(), now: new Date() },
      false,
    );
    setting.db.pragma('busy_timeout = 0');
    other.db.exec('BEGIN IMMEDIATE');
    expect((await refusal(() => write(setting.project, setting.out))).message).toContain('could not log it');
    other.db.close();
    expectNoTrace(setting);
  });

  test('a file whose entry cannot be committed is taken back', async () => {
    const setting = setUp();
    failNextCommit(setting);
    await expect(write(setting.project, setting.out)).rejects.toThrow('FOREIGN KEY');
    expectNoTrace(setting);
  });

  test('a file that can neither be logged nor taken back is named, and logged at the next opening', async () => {
    const setting = setUp();
    failNextCommit(setting, () => {
      throw diskError('EIO');
    });
    expect((await refusal(() => write(setting.project, setting.out))).message).toContain(
      'neither be logged nor removed',
    );
    expect(lastEntry(open(setting.path))).toMatchObject({
      id: 2,
      reason: expect.stringContaining('found in place'),
      changes: [{ after: `out (SHA-256 ${given.hashOfFile(setting.out)})` }],
    });
    expect(readdirSync(dirname(setting.out))).toEqual(['out']);
    expect((await verifyFile(setting.path, options)).passed).toBe(true);
  });
});

test('a new file whose entry cannot be committed is removed', async () => {
  const setting = setUp();
  rmSync(setting.out);
  failNextCommit(setting);
  await expect(WRITES.report(setting.project, setting.out)).rejects.toThrow('FOREIGN KEY');
  expect(readdirSync(dirname(setting.out))).toEqual([]);
});

test('a cancelled archive leaves no entry', async () => {
  const setting = setUp({ beforeWriting: () => Promise.reject(new Error('Cancelled')) });
  await expect(WRITES.archive(setting.project, setting.out)).rejects.toThrow('Cancelled');
  expectNoTrace(setting);
});

test("an archive is not written if its fingerprint would not be in the project's trail", async () => {
  const { project, path, out } = setUp({
    beforeWriting: async () => void (await WRITES.report(open(path), temporary('other'))),
  });
  expect((await refusal(() => WRITES.archive(project, out))).message).toContain('open somewhere else');
  expect(readFileSync(out, 'utf8')).toBe('earlier');
  expect(lastEntry(project)).toMatchObject({ id: 2, summary: 'Exported a report to other' });
  expect(project.state.audit.entries).toBe(2);
});

test('a saved copy and its original end in the same entry', async () => {
  const { project, out } = setUp();
  await project.saveCopy(out);
  expect(lastEntry(open(out))).toEqual({ ...lastEntry(project), id: 2 });
});

describe('after a crash', () => {
  /** The project's and the export's folders as they were just before the rename, or just after the commit. */
  async function crashed(moment: 'rename' | 'commit') {
    const { project, path, out } = setUp();
    const [saved, savedOut] = [temporary('project'), temporary('out')];
    const restore = intercept(moment === 'rename' ? 'renameSync' : 'rmSync', (...paths) => {
      if (existsSync(saved) || (moment === 'rename' && paths[1] !== out)) return;
      cpSync(dirname(path), saved, { recursive: true });
      cpSync(dirname(out), savedOut, { recursive: true });
    });
    await WRITES.report(project, out);
    restore();
    cpSync(savedOut, dirname(out), { recursive: true });
    expect(readdirSync(dirname(out)).length).toBeGreaterThan(1);
    return { path: join(saved, 'trial.spx'), out };
  }

  test('before the rename, the half-made file is removed and the attempt is logged once', async () => {
    const { path, out } = await crashed('rename');
    open(path);
    expect(lastEntry(open(path))).toMatchObject({
      id: 2,
      summary: 'Found an unfinished export to out',
      reason: expect.stringContaining('not there now'),
    });
    expect([readdirSync(dirname(out)), readFileSync(out, 'utf8')]).toEqual([['out'], 'earlier']);
    expect((await verifyFile(path, options)).passed).toBe(true);
  });

  test('on another machine, the entry claims nothing about the file', async () => {
    const { path } = await crashed('rename');
    const workstation = { account: 'other', machine: 'other' };
    const project = given.closedAfterTest(Project.open(path, { ...options, workstation }));
    expect(lastEntry(project).reason).toMatch(/by account on machine.*may have been written/);
  });

  test('after the commit, nothing is logged twice', async () => {
    const { path, out } = await crashed('commit');
    expect(lastEntry(open(path))).toMatchObject({ id: 2, summary: 'Exported a report to out', reason: '' });
    expect([readdirSync(dirname(out)), readdirSync(dirname(path))]).toEqual([['out'], ['trial.spx']]);
  });
});
