import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import { InputError, parseInput } from '../../core/input-error';
import { CALL_CHANNEL, DROP_CHANNEL } from '../../ipc/bridge';
import { CALLS, type CallName } from '../../ipc/contract';
import { toReply } from '../../ipc/reply';
import { grant } from '../files/handles';
import { mainWindow } from '../window/main-window';
import { ORIGIN } from '../window/protocol';
import { appHandlers } from './app';
import { engineHandlers } from './engine';
import { exportHandlers } from './exports';
import { fileHandlers } from './files';
import type { Handlers } from './handlers';
import { projectHandlers } from './project';
import { readingHandlers } from './reading';
import { validationHandlers } from './validation';

const HANDLERS: Handlers = {
  ...appHandlers,
  ...engineHandlers,
  ...fileHandlers,
  ...projectHandlers,
  ...readingHandlers,
  ...exportHandlers,
  ...validationHandlers,
};

/** Answers the contract's calls, from the app's own page only, after checking each input. */
export function serveCalls(): void {
  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, input: unknown) =>
    toReply(() => {
      checkSender(event);
      if (!isCallName(name)) throw new InputError(`There is no call named ${String(name)}.`);
      // eslint-disable-next-line no-restricted-syntax -- The contract pairs each handler with its schema.
      return HANDLERS[name](parseInput(CALLS[name].input, input) as never);
    }),
  );
  ipcMain.handle(DROP_CHANNEL, (event, path: unknown) =>
    toReply(() => {
      checkSender(event);
      if (typeof path === 'string' && path !== '') return grant(path);
      throw new InputError('What was dropped is not a file on disk. Save it first, then drop the saved file.');
    }),
  );
}

function isCallName(name: unknown): name is CallName {
  return typeof name === 'string' && Object.hasOwn(CALLS, name);
}

function checkSender({ sender, senderFrame }: IpcMainInvokeEvent): void {
  if (sender !== mainWindow().webContents || senderFrame?.parent || senderFrame?.origin !== ORIGIN) {
    throw new InputError('Only the app’s own page may make calls.');
  }
}
