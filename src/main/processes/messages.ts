import type { Outcome } from '../../ipc/outcome';
import type { EngineRequest } from '../engine/messages';

export type ToChild<Request> =
  | { kind: 'run'; id: number; request: Request }
  | { kind: 'cancel'; id: number }
  | { kind: 'task-finished'; id: number; outcome: Outcome };

export type FromChild =
  | { kind: 'progress'; id: number; done: number }
  | { kind: 'finished'; id: number; outcome: Outcome }
  /** A child asks for the engine through the main process, and so shares its fits with the window. */
  | { kind: 'task'; id: number; request: EngineRequest };

/** The functions that a child offers, by name. */
export type Methods = Record<string, (...args: never[]) => unknown>;

export interface MethodRequest {
  method: string;
  args: unknown[];
}
