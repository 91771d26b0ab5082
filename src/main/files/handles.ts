import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { InputError } from '../../core/input-error';
import type { PickedFile, SavedFile } from '../../ipc/contract';

const paths = new Map<string, string>();

/** Lets the page refer to a file that the user chose. */
export function grant(path: string): PickedFile {
  const handle = [...paths].find(([, granted]) => granted === path)?.[0] ?? randomUUID();
  paths.set(handle, path);
  return { handle, name: basename(path) };
}

export function pathOf(handle: string): string {
  const path = paths.get(handle);
  if (path === undefined) throw new InputError('That file has not been chosen in this window. Choose it again.');
  return path;
}

export function savedFile(path: string): SavedFile {
  return { ...grant(path), folder: dirname(path) };
}
