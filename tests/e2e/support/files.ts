import type { CallInput } from '../../../src/ipc/contract';
import type { Workbench } from './workbench';

/** The handle of a file, as if the user had chosen it in the open dialog. */
export async function pick(app: Workbench, kind: CallInput<'file.pick'>['kind'], path: string) {
  await app.answerDialog(path);
  return (await app.call('file.pick', { kind }))!.handle;
}

export function windowTitle(app: Workbench) {
  return app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle());
}

export async function newProject(app: Workbench, name: string) {
  await app.answerDialog(app.path(name));
  return (await app.call('project.new'))!;
}
