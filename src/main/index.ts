import { app, Menu } from 'electron';
import { engineProcess } from './engine/engine-client';
import { openFromArguments, requestOpen } from './files/launch-file';
import { cancelPageTasks } from './handlers/engine';
import { serveCalls } from './handlers/serve';
import { closeProject, projectProcess } from './project/session';
import { lockDown } from './window/lockdown';
import { bringToFront, openWindow } from './window/main-window';
import { addContextMenu, showMenu } from './window/menu';
import { declareProtocol, serveProtocol } from './window/protocol';

/** After the first paint, which the processes would slow, and before the first click, which needs them. */
const WARM_UP_DELAY_MS = 300;
let warmUp: NodeJS.Timeout | undefined;

function start(): void {
  serveProtocol();
  serveCalls();
  showMenu();
  const { webContents } = openWindow();
  addContextMenu(webContents);
  webContents.on('did-navigate', cancelPageTasks);
  webContents.once('did-finish-load', () => (warmUp = setTimeout(startProcesses, WARM_UP_DELAY_MS)));
}

function startProcesses(): void {
  projectProcess.start();
  engineProcess.start();
}

/** A change or an export that is under way is finished first. */
async function finish(): Promise<void> {
  clearTimeout(warmUp);
  app.releaseSingleInstanceLock();
  if (projectProcess.isRunning) await closeProject().catch(console.error);
  for (const child of [projectProcess, engineProcess]) child.stop();
  app.quit();
}

// Chromium reorders a second instance's arguments, so they are passed on as they were.
if (app.requestSingleInstanceLock({ args: process.argv })) {
  lockDown();
  declareProtocol();
  Menu.setApplicationMenu(null);
  openFromArguments(process.argv, process.cwd());
  app.on('second-instance', (_event, _args, workingFolder, passed) => {
    openFromArguments((passed as { args: string[] }).args, workingFolder);
    bringToFront();
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    requestOpen(path);
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    // Electron ignores a quit that is asked for inside this event.
    setImmediate(finish);
  });
  void app.whenReady().then(start);
} else {
  app.quit();
}
