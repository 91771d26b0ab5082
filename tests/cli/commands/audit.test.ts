import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleAt, hashOfFile, lastEntry, open, temporary } from '../../project/support/projects';
import { tamper } from '../../project/support/tamper';
import { spx } from '../support/spx';

test.each([
  ['csv', /^\uFEFFentry,time_utc/],
  ['json', /^\{"entries"/],
  ['PDF', /^%PDF-1/],
])('exports .%s and logs who did', async (extension, start) => {
  const { path } = (await exampleAt('final')).state.file;
  const out = temporary(`trail.${extension}`);
  const { stdout } = spx(['audit', path, '--out', out, '--analyst', 'Other analyst', '--role', 'Reviewer', '--json']);
  expect(JSON.parse(stdout)).toEqual({ file: out, entries: 6 });
  expect(readFileSync(out, 'utf8')).toMatch(start);
  expect(lastEntry(open(path))).toMatchObject({
    analyst: 'Other analyst',
    role: 'Reviewer',
    summary: `Exported the audit trail to trail.${extension}`,
  });
});

test('prints a selection without changing the project, and logs an exported one as a selection', async () => {
  const { path } = (await exampleAt('final')).state.file;
  const before = hashOfFile(path);
  const selection = ['audit', path, '--category', 'analysis', 'lock', '--search', '22/75'];
  expect(spx(selection).stdout).toMatch(/^ +5 .* UTC {2}Test analyst {2}Recorded the interim analysis.*\n$/);
  expect(hashOfFile(path)).toBe(before);
  spx([...selection, '--out', temporary('some.csv')]);
  expect(lastEntry(open(path)).summary).toContain('a selection of the audit trail');
});

test('an unknown format or a bad date is bad input', async () => {
  const { path } = (await exampleAt('fresh')).state.file;
  expect(spx(['audit', path, '--out', temporary('trail.txt')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.csv, .json or .pdf'),
  });
  expect(spx(['audit', path, '--from', 'May'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('YYYY-MM-DD'),
  });
});

test('an altered project still gives its trail, with a warning and exit 1', async () => {
  const { path } = (await exampleAt('fresh')).state.file;
  tamper(path, 'DELETE FROM audit WHERE id = 2');
  const out = temporary('trail.json');
  expect(spx(['audit', path, '--out', out])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Audit entry 2 was removed'),
  });
  expect(JSON.parse(readFileSync(out, 'utf8')).entries).toHaveLength(2);
});
