import type { Outcome } from '../../ipc/outcome';

export type ToChild<Request> = { kind: 'run'; id: number; request: Request } | { kind: 'cancel'; id: number };

export type FromChild =
  { kind: 'progress'; id: number; done: number } | { kind: 'finished'; id: number; outcome: Outcome };
