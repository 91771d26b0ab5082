import { randomBytes } from 'node:crypto';
import { closeSync, openSync, statSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from './file-errors';
import { retryingWhileInUse } from './retry';

// Everything here is found out by trying, since `access` knows nothing of Windows' access lists or a share's rights.

/** A full or failing disk is no refusal: the write that meets it names it. */
function isRefused(attempt: () => void): boolean {
  try {
    attempt();
    return false;
  } catch (error) {
    return /^(EACCES|EPERM|EROFS|ENOENT)$/.test(errorCode(error));
  }
}

/** It holds even for an administrator, who could ignore it. */
export function isMarkedReadOnly(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && (stats.mode & 0o222) === 0;
}

export function mayChange(path: string): boolean {
  return !isRefused(() => closeSync(openSync(path, 'r+'))) && !isMarkedReadOnly(path);
}

export function mayCreateAndDeleteIn(folder: string): boolean {
  const probe = join(folder, `.spx-${randomBytes(6).toString('hex')}.probe`);
  return !isRefused(() => {
    closeSync(openSync(probe, 'wx'));
    retryingWhileInUse(() => unlinkSync(probe));
  });
}

/** Each change to a project makes and deletes a journal beside it. */
export function isWritable(project: string): boolean {
  return mayChange(project) && mayCreateAndDeleteIn(dirname(project));
}
