import { setTimeout } from 'node:timers/promises';
import type { TaskInput, TaskName, TaskOutputs } from '../../engine/tasks';
import { Cancelled, fromReply, toReply, type Reply } from '../../ipc/reply';
import type { FromChild, ProcedureRequest, Procedures, ToChild } from './messages';

const awaitedTasks = new Map<number, (reply: Reply) => void>();
let lastTask = 0;
let latestRequest = 0;
let cancelledRequest = 0;

const send = (message: FromChild): void => process.parentPort.postMessage(message);

/** The child's end of a ProcedureProcess. */
export function serveProcedures(procedures: Procedures): void {
  process.parentPort.on('message', async ({ data }: { data: ToChild<ProcedureRequest> }) => {
    if (data.kind === 'task-finished') {
      awaitedTasks.get(data.id)?.(data.reply);
      awaitedTasks.delete(data.id);
    } else if (data.kind === 'cancel') {
      cancelledRequest = data.id;
    } else {
      latestRequest = data.id;
      const { procedure, args } = data.request;
      // eslint-disable-next-line no-restricted-syntax -- ProcedureProcess types the arguments on the sending side.
      send({ kind: 'finished', id: data.id, reply: await toReply(() => procedures[procedure](...(args as never[]))) });
    }
  });
}

/** For a process that is given one request at a time. */
export function reportProgress(done: number): void {
  send({ kind: 'progress', id: latestRequest, done });
}

export async function stopIfCancelled(): Promise<void> {
  // A cancel that was sent during long work is read only when the work pauses.
  await setTimeout(10);
  if (cancelledRequest === latestRequest) throw new Cancelled();
}

/** Runs a task in the engine's process. */
export async function askEngine<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskOutputs[Name]> {
  const id = ++lastTask;
  const reply = new Promise<Reply>((settle) => awaitedTasks.set(id, settle));
  send({ kind: 'task', id, request: { task, input } });
  return fromReply(await reply) as TaskOutputs[Name];
}
