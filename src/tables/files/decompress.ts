import { unzipSync } from 'node:zlib';
import { InputError } from '../../core/input-error';
import { FILE_LIMITS, tooLarge } from '../limits';
import type { SourceFile } from './source-file';

/** Gzip, and zlib as every library writes it. Other zlib headers, such as "x^", may as well begin a text. */
const COMPRESSED = /^(1f8b|78(01|9c|da))/;

const mayBeZlib = (bytes: Buffer): boolean =>
  bytes.length > 2 && (bytes[0] & 15) === 8 && bytes.readUInt16BE() % 31 === 0;

/** The content of a gzip or zlib file, under the name and hash of the file itself. Any other file is returned as it is. */
export function decompressed(file: SourceFile): SourceFile {
  const { name, bytes } = file;
  const certain = COMPRESSED.test(bytes.toString('hex', 0, 2));
  if (!certain && !mayBeZlib(bytes)) return file;
  try {
    // One chunk, so that the content is never held twice. Memory is taken only as it is written to.
    const chunkSize = Math.min(FILE_LIMITS.bytes, 1100 * bytes.length) + 64;
    return { ...file, bytes: unzipSync(bytes, { chunkSize, maxOutputLength: FILE_LIMITS.bytes }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw tooLarge(`Unpacked, ${name}`, null, FILE_LIMITS.bytes);
    if (!certain) return file;
    throw new InputError(`${name} is compressed, and is damaged or cut short. Copy or export it again.`);
  }
}
