import type { TaskInput, TaskName, TaskOutputs } from '../engine/tasks';
import { withProgressLine } from './progress-line';

type Run = <Name extends TaskName>(name: Name, input: TaskInput<Name>) => TaskOutputs[Name];

/** Loaded on demand, so that help and bad input answer at once. */
export async function loadEngine(): Promise<Run> {
  const { Engine } = await import('../engine/engine');
  const engine = new Engine();
  return (name, input) => withProgressLine((progress) => engine.run(name, input, progress));
}
