import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../src/project/project';
import * as given from './support/projects';
import { editPlan, exampleAt, hashOfFile, lastEntry, open, refusal, temporary } from './support/projects';

test('an export is logged with its name and hash, and leaves no temporary file', async () => {
  const project = await exampleAt('fresh');
  const out = temporary('report.html');
  await project.export(out, 'the design report', ({ plan }) => plan.endpoint.name);
  expect(readFileSync(out, 'utf8')).toBe('ACR20 response');
  expect(readdirSync(dirname(out))).toEqual(['report.html']);
  expect(lastEntry(project)).toMatchObject({
    summary: 'Exported the design report to report.html',
    changes: [{ after: `report.html (SHA-256 ${hashOfFile(out)})` }],
  });
});

test('a failed export keeps the earlier file and logs nothing', async () => {
  const project = await exampleAt('fresh');
  const { audit } = project.state;
  const out = temporary('report.html');
  writeFileSync(out, 'earlier');
  await expect(project.export(out, 'a report', () => Promise.reject(new Error('No fonts')))).rejects.toThrow(
    'No fonts',
  );
  expect(
    (await refusal(() => project.export(join(dirname(out), 'none', 'a.pdf'), 'a report', () => ''))).message,
  ).toContain('does not exist');
  expect((await refusal(() => project.export(dirname(out), 'a report', () => ''))).message).toContain('folder');
  expect(readFileSync(out, 'utf8')).toBe('earlier');
  expect(project.state.audit).toEqual(audit);
});

test('an export never replaces a project', async () => {
  const [project, other] = [await exampleAt('fresh'), await exampleAt('fresh')];
  for (const { state } of [project, other]) {
    await refusal(() => project.export(state.file.path, 'a report', () => 'text'));
    expect(open(state.file.path).state).toEqual(state);
  }
});

test('an engine that fails records nothing, and the next command runs', async () => {
  const { file, audit } = (await exampleAt('locked')).state;
  const runTask = () => Promise.reject(new Error('The engine stopped'));
  const project = given.closedAfterTest(Project.open(file.path, { ...given.options, runTask }));
  await expect(project.run({ type: 'recordInterim', draft: given.INTERIM })).rejects.toThrow('The engine stopped');
  const next = await project.run({ type: 'saveInterimDraft', draft: given.INTERIM });
  expect(next).toMatchObject({ analyses: [], audit: { entries: audit.entries + 1 } });
});

test('commands run in the order given, and closing waits for them', async () => {
  const project = await exampleAt('fresh');
  const steps = [
    project.run({ type: 'lockPlan', confirmAssumptions: true }),
    project.run({ type: 'recordInterim', draft: given.INTERIM }),
  ];
  project.close();
  const [, { file }] = await Promise.all(steps);
  expect(open(file.path).state.analyses).toHaveLength(1);
  expect((await refusal(() => editPlan(project, () => {}))).message).toContain('closed');
});
