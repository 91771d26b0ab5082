import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { refuseUnusableName } from '../../../src/project/file/names';
import { writeWhole } from '../../../src/project/file/write-whole';
import { openFile } from '../../../src/project/open-file';
import { Project } from '../../../src/project/project';
import { archiveOf } from '../support/archives';
import { diskError, holdOpen, intercept, withoutPauses } from '../support/faults';
import { closedAfterTest, emptyProject, hashOfFile, open, options, refusal, temporary } from '../support/projects';

vi.mock('node:fs', { spy: true });
beforeEach(withoutPauses);

const onPosix = test.skipIf(process.platform === 'win32');

function report() {
  const path = temporary('report.docx');
  writeFileSync(path, 'earlier');
  return path;
}

function denyWriting(isDenied: (path: string) => boolean) {
  intercept('openSync', (path, flags) => {
    if (flags !== 'r' && isDenied(path)) throw diskError('EPERM');
  });
}

test.each(['EPERM', 'EBUSY', 'EACCES'])(
  '%s is retried, and then blamed on the program that has the file',
  async (code) => {
    const path = report();
    holdOpen(path, { code });
    const { message } = await refusal(() => writeWhole(path, 'new'));
    expect(message).toContain('open in another program, such as Word');
    expect(message).not.toContain('permission');
    expect([readdirSync(dirname(path)), readFileSync(path, 'utf8')]).toEqual([['report.docx'], 'earlier']);
    holdOpen(path, { code, times: 4 });
    writeWhole(path, 'new');
    expect(readFileSync(path, 'utf8')).toBe('new');
  },
);

test('an export waits for a file that may not even be read', async () => {
  const [project, path] = [emptyProject(), report()];
  let refusals = Infinity;
  intercept('openSync', (opened) => {
    if (opened === path && refusals-- > 0) throw diskError('EBUSY');
  });
  const write = () => project.export(path, 'a report', () => 'new');
  expect((await refusal(write)).message).toContain('cannot be written: it is open in another program');
  refusals = 3;
  await write();
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test('a read-only mark and a missing permission are not blamed on another program', async () => {
  const path = report();
  holdOpen(path);
  denyWriting((opened) => opened === path);
  expect((await refusal(() => writeWhole(path, 'new'))).message).toContain('no permission to replace it');
  chmodSync(path, 0o444);
  expect((await refusal(() => writeWhole(path, 'new'))).message).toContain('marked read-only');
});

onPosix.each([0o600, 0o640, 0o666, 0o755])('a replaced file keeps its mode, %i', async (mode) => {
  const path = report();
  chmodSync(path, mode);
  await emptyProject().export(path, 'a report', () => 'new');
  expect([statSync(path).mode & 0o777, readFileSync(path, 'utf8')]).toEqual([mode, 'new']);
});

test('a project that is marked read-only is not replaced', async () => {
  const { path } = emptyProject().state.file;
  chmodSync(path, 0o444);
  expect((await refusal(() => Project.create(path, { ...options, overwrite: true }))).message).toContain('read-only');
});

test.each([
  ['the file', (opened: string, path: string) => opened === path],
  ['its folder', (opened: string, path: string) => opened !== path && dirname(opened) === dirname(path)],
])('a project opens read-only and exports when an access list protects %s', async (_, isDenied) => {
  const { path } = emptyProject().state.file;
  const before = hashOfFile(path);
  denyWriting((opened) => isDenied(opened, path));
  const project = open(path);
  expect(project.state.readOnly?.cause).toBe('permissions');
  expect(readFileSync(await archiveOf(project), 'latin1')).toMatch(/^PK/);
  expect([hashOfFile(path), readdirSync(dirname(path))]).toEqual([before, ['trial.spx']]);
});

test('a project whose rights are withdrawn while it is open can go on as a copy', async () => {
  const project = emptyProject();
  denyWriting((opened) => dirname(opened) === dirname(project.state.file.path));
  const copy = temporary();
  await project.saveCopy(copy);
  expect(open(copy).state.audit.entries).toBe(2);
});

onPosix('the open file is known under another name', async () => {
  const path = await archiveOf(emptyProject());
  const link = temporary('link');
  symlinkSync(dirname(path), link);
  const archive = closedAfterTest(await openFile(path, options));
  expect((await refusal(() => archive.export(`${link}/archive.zip`, 'a note', () => ''))).message).toContain('is open');
});

test('names that Windows cannot use are refused there only', () => {
  for (const name of [
    'con.pdf',
    'NUL',
    'C:\\out\\Aux.zip.age',
    'com1.csv',
    'interim 10:30.pdf',
    'why?.pdf',
    'report.',
  ]) {
    expect(() => refuseUnusableName(name, 'win32')).toThrow('Windows');
    refuseUnusableName(name, 'linux');
  }
  for (const name of ['control.pdf', 'C:\\con trial\\null.csv', 'C:report.pdf', '\\\\server\\share\\com10.csv'])
    refuseUnusableName(name, 'win32');
});
