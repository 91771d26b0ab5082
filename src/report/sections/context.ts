import type { TaskInput, TaskName, TaskOutputs } from '../../engine/tasks';
import type { ProjectState } from '../../project/schemas/state';

/** What every report is written from. */
export interface ReportContext {
  state: ProjectState;
  run: <Name extends TaskName>(name: Name, input: TaskInput<Name>) => TaskOutputs[Name];
  /** ISO 8601, UTC. */
  time: string;
}
