import type { CallName, CallOutput, CheckedInput } from '../../ipc/contract';

export type Handlers = {
  [Name in CallName]: (input: CheckedInput<Name>) => CallOutput<Name> | Promise<CallOutput<Name>>;
};

/** The handlers of the calls whose names start with one of the given words. */
export type HandlersOf<Group extends string> = Pick<Handlers, Extract<CallName, `${Group}.${string}`>>;
