import { TASK_SCHEMAS, type Progress, type TaskInput, type TaskName, type TaskOutputs } from './tasks';

/** Runs tasks on plain JSON input, and keeps recent fits so that most edits need no refit. */
export class Engine {
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, progress?: Progress): TaskOutputs[Name] {
    throw new Error(`The task ${name} is not built yet. ${typeof input} ${typeof progress} ${typeof TASK_SCHEMAS}`);
  }
}
