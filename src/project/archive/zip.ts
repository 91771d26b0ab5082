import { unzipSync, zipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../engine/input-error';
import { grouped } from '../../engine/phrases';
import { isBag, type Files } from './bag';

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

/** Reads only the zip's directory. No entry is later given more room than it declares there. */
function checkDirectory(bytes: Uint8Array, name: string): void {
  const seen = new Set<string>();
  let total = 0;
  const filter = ({ name: path, size, originalSize }: UnzipFileInfo): boolean => {
    if (escapes(path))
      throw new InputError(
        `${name} holds a path that leaves its folder (${JSON.stringify(path)}), so it is refused. Do not unpack it.`,
      );
    // Another tool might show the copy that was not verified.
    if (seen.has(path))
      throw new InputError(
        `${name} holds ${JSON.stringify(path)} twice, so it is refused. Ask for a fresh export of the archive.`,
      );
    seen.add(path);
    total += Math.max(size, originalSize);
    if (total > ARCHIVE_LIMITS.bytes || seen.size > ARCHIVE_LIMITS.files) throw tooLarge(name);
    return false;
  };
  unzipSync(bytes, { filter });
}

/** An archive that was unpacked and zipped again usually gains a folder around it. */
function withoutOuterFolder(files: Files): Files {
  const [first = ''] = files.keys();
  const folder = first.slice(0, first.indexOf('/') + 1);
  if (isBag(files) || ![...files.keys()].every((path) => path.startsWith(folder))) return files;
  return new Map([...files].map(([path, bytes]) => [path.slice(folder.length), bytes]));
}

/** Unpacks into memory: nothing of an archive is ever written to disk. */
export function unzip(bytes: Uint8Array, name: string): Files {
  try {
    checkDirectory(bytes, name);
    const files = unzipSync(bytes, { filter: (entry) => !entry.name.endsWith('/') });
    return withoutOuterFolder(new Map(Object.entries(files)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged or incomplete, and cannot be unpacked. Copy it again.`);
  }
}
