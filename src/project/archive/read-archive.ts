import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../core/input-error';
import { explaining } from '../file/file-errors';
import { startOfFile } from '../file/header';
import { bagInfo, isBag, type Files } from './bag';
import { decrypt, isEncrypted, type Passphrase } from './encryption';
import { ARCHIVE_FORMAT, FORMAT_FIELD, PROJECT_PATH } from './layout';
import { findBag, type Unpacked } from './rezipped';
import { ARCHIVE_LIMITS, tooLarge, unzip } from './zip';

export async function unpackArchive(path: string, passphrase?: Passphrase): Promise<Unpacked> {
  const name = basename(path);
  if (startOfFile(path).size > ARCHIVE_LIMITS.bytes) throw tooLarge(name);
  const stored = explaining(path, 'read', () => readFileSync(path));
  const { bag, ignored } = findBag(unzip(isEncrypted(stored) ? await decrypt(stored, passphrase, name) : stored, name));
  const format = bagInfo(bag)[FORMAT_FIELD];
  if (!bag.has(PROJECT_PATH) && !(isBag(bag) && format))
    throw new InputError(`${name} is a zip file, but not an SPx Workbench archive. Choose an archive or a .spx file.`);
  if (Number(format) > ARCHIVE_FORMAT)
    throw new InputError(
      `${name} comes from a newer SPx Workbench (archive format ${format}; this version reads up to ${ARCHIVE_FORMAT}). Install the newer version to open it.`,
    );
  return { bag, ignored };
}

export async function readArchive(path: string, passphrase?: Passphrase): Promise<Files> {
  return (await unpackArchive(path, passphrase)).bag;
}
