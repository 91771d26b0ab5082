import example from '../../resources/example/adalimumab.json';
import { historySchema } from '../engine/inputs/history';
import { Project, type ProjectOptions } from './project';
import { isNamed, type Analyst } from './schemas/analyst';
import { planSchema } from './schemas/plan';

const ILLUSTRATIVE = 'Illustrative counts, not those of a real trial.';
const AUTOMATIC: Analyst = { name: 'SPx Workbench', role: 'Built-in example' };

async function setUp(project: Project): Promise<void> {
  const { covariates, trials, reference, source, plan } = example;
  const history = historySchema.parse({ covariates, trials: trials.map((trial) => ({ ...trial, reference })) });
  await project.run({ type: 'setHistory', history, source });
  await project.run({ type: 'setPlan', plan: planSchema.parse(plan) });
}

async function runThrough(project: Project): Promise<void> {
  const cutOff = new Date().toISOString().slice(0, 10);
  await project.run({ type: 'lockPlan' });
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
    await setUp(project);
    if (options.complete) await runThrough(project);
  });
  return Project.open(path, options);
}
