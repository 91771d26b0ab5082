import { analyse } from './analysis/analyse';
import { parseInput } from './input-error';
import { Fitter } from './methods/fitter';
import { TASK_SCHEMAS, type Progress, type TaskInput, type TaskName, type TaskOutputs } from './tasks';

/** Runs tasks on plain JSON input, and keeps recent fits so that most edits need no refit. */
export class Engine {
  private readonly fitter = new Fitter();

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, progress: Progress = () => {}): TaskOutputs[Name] {
    if (name !== 'analyse') throw new Error(`The task ${name} is not built yet.`);
    const parsed = parseInput(TASK_SCHEMAS.analyse, input);
    return analyse(this.fitter.fit(parsed, progress), parsed) as TaskOutputs[Name];
  }
}
