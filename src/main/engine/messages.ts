import type { TaskName } from '../../engine/tasks';

export interface EngineRequest {
  task: TaskName;
  input: unknown;
}

/** What a thread is given. The flag is shared memory, because a busy thread reads no messages. */
export interface ThreadRequest extends EngineRequest {
  id: number;
  cancelFlag: Int32Array;
}
