import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { exampleAt, hashOfFile, lastEntry, open, temporary } from '../../project/support/projects';
import { spx } from '../support/spx';

async function closedExample(stage: 'fresh' | 'interim') {
  const project = await exampleAt(stage);
  const { path } = project.state.file;
  project.close();
  return { path, beside: (name: string) => join(dirname(path), name) };
}

it('report writes the latest stage, and logs the export with the file’s hash', async () => {
  const { path, beside } = await closedExample('interim');
  const out = beside('report.pdf');
  const { status, stdout } = spx(['report', path, '--out', out, '--json']);
  expect([status, JSON.parse(stdout)]).toEqual([0, { file: out, stage: 'interim', format: 'pdf', notices: [] }]);
  expect(readFileSync(out, 'latin1')).toMatch(/^%PDF-1\.7/);
  const entry = lastEntry(open(path));
  expect(entry.summary).toBe('Exported the closed interim report to report.pdf');
  expect(entry.changes[0].after).toContain(hashOfFile(out));
  expect(readdirSync(dirname(path)).sort()).toEqual(['report.pdf', 'trial.spx']);
});

it('report takes its format from the file’s name', async () => {
  const { path, beside } = await closedExample('interim');
  for (const name of ['memo.DOCX', 'memo.html'])
    expect(spx(['report', path, '--stage', 'interim-open', '--out', beside(name)]).status).toBe(0);
  expect(readFileSync(beside('memo.DOCX'), 'latin1')).toMatch(/^PK/);
  expect(readFileSync(beside('memo.html'), 'utf8')).toContain('Enrol 38 more controls');
});

it('report gives the sponsor’s design report unless the full one is asked for', async () => {
  const { path, beside } = await closedExample('interim');
  const written = (...flags: string[]) => {
    spx(['report', path, '--out', beside('design.html'), ...flags]);
    return readFileSync(beside('design.html'), 'utf8');
  };
  expect(written('--stage', 'design')).not.toContain('Every outcome of the interim');
  expect(written('--full')).toContain('Every outcome of the interim');
  expect(lastEntry(open(path)).summary).toBe('Exported the design report (full version) to design.html');
});

it('script writes a recorded analysis, and logs the export', async () => {
  const { path, beside } = await closedExample('interim');
  const { stdout } = spx(['script', path, '--out', beside('check.R'), '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ record: 1, stage: 'interim' });
  expect(readFileSync(beside('check.R'), 'utf8')).toContain('control <- list(responders = 22, patients = 75)');
  expect(lastEntry(open(path)).summary).toContain('R script of the interim analysis (record 1)');
});

it.each([
  ['fresh', ['report'], 'a.txt', '.pdf, .docx or .html'],
  ['fresh', ['report', '--stage', 'final'], 'a.pdf', 'no recorded final analysis'],
  ['fresh', ['report', '--stage', 'later'], 'a.pdf', 'design, interim, interim-open, final'],
  ['fresh', ['report', '--stage', 'final', '--draft'], 'a.pdf', 'Only the design report'],
  ['fresh', ['script'], 'a.R', 'no recorded analysis'],
  ['interim', ['script', '--record', '4'], 'a.R', 'There is no record 4. The project has 1 (interim).'],
] as const)('a %s project refuses %j to %s, and writes nothing', async (stage, words, name, message) => {
  const { path, beside } = await closedExample(stage);
  const { status, stderr } = spx([...words, path, '--out', beside(name)]);
  expect([status, stderr, existsSync(beside(name))]).toEqual([2, expect.stringContaining(message), false]);
});

it('selftest passes and saves its report', () => {
  const out = temporary('qualification.html');
  const { status, stdout } = spx(['selftest', '--out', out, '--json']);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { passed: true, file: out, failures: [] }]);
  expect(readFileSync(out, 'utf8')).toContain('The installation passed');
});
