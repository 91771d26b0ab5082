import { app, Menu } from 'electron';
import { engineProcess } from './engine/engine-client';
import { openFromArguments, requestOpen } from './files/launch-file';
import { cancelPageTasks } from './handlers/engine';
import { serveCalls } from './handlers/serve';
import { lockDown } from './window/lockdown';
import { bringToFront, openWindow } from './window/main-window';
import { addContextMenu, showMenu } from './window/menu';
import { declareProtocol, serveProtocol } from './window/protocol';

function start(): void {
  serveProtocol();
  serveCalls();
  showMenu();
  const { webContents } = openWindow();
  addContextMenu(webContents);
  webContents.on('did-navigate', cancelPageTasks);
  // Not sooner, so that it does not compete with the first paint.
  webContents.once('did-finish-load', () => engineProcess.start());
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
  app.on('will-quit', () => engineProcess.stop());
  void app.whenReady().then(start);
} else {
  app.quit();
}
