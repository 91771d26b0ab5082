import example from '../../resources/example/adalimumab.json';
import { historySchema } from '../engine/inputs/history';
import { Project, type ProjectOptions } from './project';
import type { RunTask } from './run-task';
import { isNamed, type Analyst } from './schemas/analyst';
import { planSchema } from './schemas/plan';
import { withSuggestions } from './workflow/assumptions';
import { designInput } from './workflow/engine-input';

const ILLUSTRATIVE = 'Illustrative counts, not those of a real trial.';
const AUTOMATIC: Analyst = { name: 'SPx Workbench', role: 'Built-in example' };

async function setUp(project: Project, runTask: RunTask): Promise<void> {
  const { covariates, trials, reference, source, plan } = example;
  const history = historySchema.parse({ covariates, trials: trials.map((trial) => ({ ...trial, reference })) });
  await project.run({ type: 'setHistory', history, source });
  const planned = { plan: planSchema.parse(plan), history };
  const suggested = withSuggestions(planned, await runTask('resolveEvaluation', designInput(planned)));
  await project.run({ type: 'setPlan', plan: suggested });
}

async function runThrough(project: Project): Promise<void> {
  const cutOff = new Date().toISOString().slice(0, 10);
  await project.run({ type: 'lockPlan', confirmAssumptions: true });
  await project.run({
    type: 'recordInterim',
    draft: { cutOff, control: { responders: 22, patients: 75 }, notes: ILLUSTRATIVE },
  });
  await project.run({
    type: 'recordFinal',
    draft: {
      cutOff,
      control: { responders: 34, patients: 113 },
      treatment: { responders: 70, patients: 150 },
      notes: ILLUSTRATIVE,
    },
  });
}

/** The adalimumab project: with its history and an unlocked plan or, if `complete`, through its final analysis. */
export async function createExample(
  path: string,
  options: ProjectOptions & { complete?: boolean; overwrite?: boolean },
): Promise<Project> {
  const analyst = (): Analyst => (isNamed(options.analyst()) ? options.analyst() : AUTOMATIC);
  await Project.createFilled(path, { ...options, analyst }, async (project) => {
    await setUp(project, options.runTask);
    if (options.complete) await runThrough(project);
  });
  return Project.open(path, options);
}
