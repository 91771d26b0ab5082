import { basename } from 'node:path';
import { InputError } from '../../core/input-error';

const READ_ONLY = 'it or its folder is read-only, or you have no permission. Choose another place, or ask for access';
const DAMAGED = 'it is damaged. Restore it from a backup or an archive';

const CAUSES: [code: RegExp, cause: string][] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/, 'the disk is full. Free some space and try again'],
  [/^(ENOENT|ENOTDIR)/, 'it or its folder does not exist. Check the name'],
  [/^(EISDIR|ENOTEMPTY)/, 'it is a folder. Name a file'],
  [/^ENAMETOOLONG/, 'its name is too long. Shorten it'],
  [/^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/, 'another program is using it. Close that program and try again'],
  [/^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM)/, READ_ONLY],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, DAMAGED],
  [/^(EIO|ESTALE|SQLITE_IOERR)/, 'the disk failed, is full or is disconnected. Check it and try again'],
];

export function errorCode(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code);
}

/** Turns a failure of the disk into a message with its fix. Any other error is a bug, and passes through. */
function explained(error: unknown, path: string, action: 'read' | 'written' | 'saved'): unknown {
  const cause = CAUSES.find(([pattern]) => pattern.test(errorCode(error)))?.[1];
  if (!cause) return error;
  if (action !== 'saved') return new InputError(`${basename(path)} cannot be ${action}: ${cause}.`);
  return new InputError(`The change was not saved to ${basename(path)}: ${cause}. Everything before it is safe.`);
}

export function explaining<Result>(path: string, action: 'read' | 'written' | 'saved', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(error, path, action);
  }
}
