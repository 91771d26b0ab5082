import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { EndpointName } from '../../../src/engine/endpoints/registry';
import { Engine } from '../../../src/engine/engine';
import { InputError } from '../../../src/core/input-error';
import { sha256 } from '../../../src/project/digest';
import type { EndpointChoice } from '../../../src/project/endpoints/choice';
import { EXAMPLES } from '../../../src/project/endpoints/examples';
import { createExample } from '../../../src/project/example';
import { Project, type ProjectOptions } from '../../../src/project/project';

const engine = new Engine();

export const options: ProjectOptions = {
  runTask: (name, input) => engine.run(name, input),
  analyst: () => ({ name: 'Test analyst', role: 'Statistician' }),
  workstation: { account: 'account', machine: 'machine' },
};

export const counts = (responders: number, patients: number) => ({ responders, patients });
export const INTERIM = { cutOff: '2024-03-01', control: counts(22, 75) };
export const FINAL = { cutOff: '2024-09-01', control: counts(34, 113), treatment: counts(70, 150) };

/** A path in a folder that lasts as long as the test. */
export function temporary(name = 'trial.spx') {
  const folder = mkdtempSync(join(tmpdir(), 'spx-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

export function closedAfterTest(project: Project) {
  onTestFinished(() => project.close());
  return project;
}

export const open = (path: string) => closedAfterTest(Project.open(path, options));
export const emptyProject = (choice?: EndpointChoice) =>
  closedAfterTest(Project.create(temporary(), { ...options, choice }));

/** Drafts of an endpoint's example. */
export const interimOf = (endpoint: EndpointName) => ({ ...INTERIM, ...EXAMPLES[endpoint].interim });
export const finalOf = (endpoint: EndpointName) => ({ ...FINAL, ...EXAMPLES[endpoint].final });

/** An endpoint's example, taken as far as the stage. */
export async function exampleAt(stage: 'fresh' | 'locked' | 'interim' | 'final', endpoint: EndpointName = 'binary') {
  const project = closedAfterTest(await createExample(temporary(), { ...options, endpoint }));
  if (stage !== 'fresh') await project.run({ type: 'lockPlan', confirmAssumptions: true });
  if (stage === 'interim' || stage === 'final')
    await project.run({ type: 'recordInterim', draft: interimOf(endpoint) });
  if (stage === 'final') await project.run({ type: 'recordFinal', draft: finalOf(endpoint) });
  return project;
}

export function editPlan(project: Project, edit: (plan: Project['state']['plan']) => unknown) {
  const { plan } = project.state;
  edit(plan);
  return project.run({ type: 'setPlan', plan });
}

export function editHistory(project: Project, edit: (history: Project['state']['history']) => unknown) {
  const { history } = project.state;
  edit(history);
  return project.run({ type: 'setHistory', history });
}

export const lastEntry = (project: Project) => project.queryAudit({ limit: 1 }).entries[0];
export const hashOfFile = (path: string) => sha256(readFileSync(path));

/** The InputError that the work must end in. */
export async function refusal(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  return expect.unreachable('It was not refused.');
}
