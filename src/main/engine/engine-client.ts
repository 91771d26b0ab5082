import type { TaskInput, TaskName, TaskOutputs } from '../../engine/tasks';
import type { TaskOptions } from '../../ipc/client';
import { ChildProcess } from '../processes/child-process';
import type { EngineRequest } from './messages';

export const engineProcess = new ChildProcess<EngineRequest>('engine-process.js', 'SPx engine');

export function runInEngine<Name extends TaskName>(
  task: Name,
  input: TaskInput<Name>,
  options?: TaskOptions,
): Promise<TaskOutputs[Name]> {
  return engineProcess.run({ task, input }, options) as Promise<TaskOutputs[Name]>;
}
