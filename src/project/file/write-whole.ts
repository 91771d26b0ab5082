import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../engine/input-error';
import { explaining } from './file-errors';

function syncFolder(folder: string): void {
  try {
    const handle = openSync(folder, 'r');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
  } catch {
    // Windows and some network drives cannot sync a folder. The file itself is synced.
  }
}

/**
 * Writes under a temporary name and then renames, so that `path` never holds half a file.
 * If `beforeRename` throws, `path` stays as it was.
 */
export function writeWhole(path: string, content: string | Uint8Array, beforeRename?: () => void): void {
  const temporary = join(dirname(path), `.spx-${randomBytes(6).toString('hex')}.partial`);
  explaining(path, 'written', () => {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      throw new InputError(`${path} is a folder or a device. Name a file.`);
    const file = openSync(temporary, 'wx');
    try {
      try {
        writeFileSync(file, content);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      beforeRename?.();
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
  syncFolder(dirname(path));
}
