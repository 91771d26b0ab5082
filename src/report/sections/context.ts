import type { RunTask } from '../../project/run-task';
import type { ProjectState } from '../../project/schemas/state';

/** What every report is written from. */
export interface ReportContext {
  state: ProjectState;
  run: RunTask;
  /** ISO 8601, UTC. */
  time: string;
}
