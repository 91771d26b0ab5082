import { dialog, type BrowserWindow } from 'electron';
import { EVENT_CHANNEL } from '../../ipc/bridge';

const PATIENCE_MS = 10_000;

let mayClose = false;
let noAnswer: NodeJS.Timeout | undefined;

/** Gives the page the chance to save an edit that is still being typed. */
export function askBeforeClosing(window: BrowserWindow): void {
  window.on('close', (event) => {
    if (mayClose || window.webContents.isCrashed() || window.webContents.isLoading()) return;
    event.preventDefault();
    window.webContents.send(EVENT_CHANNEL, 'close-requested', null);
    noAnswer ??= setTimeout(() => void offerToClose(window), PATIENCE_MS);
  });
}

export function answerClose(window: BrowserWindow, close: boolean): void {
  clearTimeout(noAnswer);
  noAnswer = undefined;
  mayClose = close;
  if (close && !window.isDestroyed()) window.close();
}

async function offerToClose(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'The window is not answering.',
    detail: 'Everything already saved is safe. An edit made in the last moments may be lost if you close now.',
    buttons: ['Keep waiting', 'Close now'],
    cancelId: 0,
  });
  answerClose(window, response === 1);
}
