import type { TaskName } from '../engine/tasks';
import type { PickedFile } from './contract';

export const STEPS = {
  history: 'History',
  plan: 'Plan',
  design: 'Design',
  interim: 'Interim',
  final: 'Final',
  audit: 'Audit and archive',
} as const;

export type MenuAction =
  | 'new'
  | 'open'
  | 'example'
  | 'completed-example'
  | 'close'
  | 'settings'
  | 'what-if'
  | 'help'
  | 'validate'
  | 'about'
  | `step:${keyof typeof STEPS}`;

/** What the main process tells the page unasked. */
export interface Events {
  menu: MenuAction;
  /** From Open Recent, a second launch or the system. The page saves pending edits, then calls `project.open`. */
  'open-file': PickedFile;
  /** The page saves pending edits, then calls `window.close`. */
  'close-requested': null;
  'engine.progress': { revision: number; done: number };
  /** From when the user has said where to save; null at the end. `done` is the share of the engine's current task. */
  'export.progress': { task: TaskName | null; done: number } | null;
  'validation.progress': { done: number };
}
