import { resolve } from 'node:path';
import type { PickedFile } from '../../ipc/contract';
import { send } from '../window/main-window';
import { grant } from './handles';

let waiting: PickedFile | null = null;
let pageHasAsked = false;

/** Opens the project or archive that a command line names, if it names one. */
export function openFromArguments(args: string[], workingFolder: string): void {
  const named = args.findLast((arg) => !arg.startsWith('-') && /\.(spx|zip|age)$/i.test(arg));
  if (named !== undefined) requestOpen(resolve(workingFolder, named));
}

export function requestOpen(path: string): void {
  if (pageHasAsked) send('open-file', grant(path));
  else waiting = grant(path);
}

/** The file that arrived before the page could listen. */
export function takeLaunchFile(): PickedFile | null {
  const file = waiting;
  [waiting, pageHasAsked] = [null, true];
  return file;
}
