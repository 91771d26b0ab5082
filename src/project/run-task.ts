import type { TaskInput, TaskName, TaskOutputs } from '../engine/tasks';

/** The engine, wherever it runs: in this process, or in another that answers later. */
export type RunTask = <Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
) => TaskOutputs[Name] | Promise<TaskOutputs[Name]>;
