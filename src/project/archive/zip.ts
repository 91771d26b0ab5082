import { unzipSync, zipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../core/input-error';
import { grouped } from '../../core/phrases';
import type { Files } from './bag';

export const ARCHIVE_LIMITS = { bytes: 1_000_000_000, files: 10_000 };

export function tooLarge(name: string): InputError {
  const { bytes, files } = ARCHIVE_LIMITS;
  return new InputError(
    `${name} unpacks to more than the limit of ${bytes / 1e9} GB or ${grouped(files)} files, so it is refused. Ask for a fresh export of the archive.`,
  );
}

export function zip(files: Files): Uint8Array {
  return zipSync(Object.fromEntries(files));
}

function escapes(path: string): boolean {
  return /^([\\/]|[a-z]:)/i.test(path) || path.includes('\0') || path.split(/[\\/]/).includes('..');
}

/** PowerShell 5 writes backslashes. */
const withSlashes = (path: string): string => path.replaceAll('\\', '/');

const isFolder = ({ name, originalSize }: UnzipFileInfo): boolean => /[\\/]$/.test(name) && originalSize === 0;

/** Gives the files' names from the zip's directory alone. No entry is later given more room than it declares there. */
function checkDirectory(bytes: Uint8Array, name: string): string[] {
  const files: string[] = [];
  const seen = new Set<string>();
  let total = 0;
  const filter = (entry: UnzipFileInfo): boolean => {
    const { name: path, size, originalSize } = entry;
    if (escapes(path))
      throw new InputError(
        `${name} holds a path that leaves its folder (${JSON.stringify(path)}), so it is refused. Do not unpack it.`,
      );
    // Another tool might show the copy that was not verified.
    if (seen.has(withSlashes(path)))
      throw new InputError(
        `${name} holds ${JSON.stringify(path)} twice, so it is refused. Ask for a fresh export of the archive.`,
      );
    seen.add(withSlashes(path));
    if (!isFolder(entry)) files.push(path);
    total += Math.max(size, originalSize);
    if (total > ARCHIVE_LIMITS.bytes || seen.size > ARCHIVE_LIMITS.files) throw tooLarge(name);
    return false;
  };
  unzipSync(bytes, { filter });
  return files;
}

/** Unpacks into memory: nothing of an archive is ever written to disk. */
export function unzip(bytes: Uint8Array, name: string): Files {
  try {
    const paths = checkDirectory(bytes, name);
    const files = unzipSync(bytes, { filter: (entry) => !isFolder(entry) });
    // By the directory's names, because the object's keys would miss a file named __proto__.
    return new Map(paths.map((path) => [withSlashes(path), files[path]]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged or incomplete, and cannot be unpacked. Copy it again.`);
  }
}
