import { crc32, inflateRawSync } from 'node:zlib';
import { fromBufferPromise, type Entry } from 'yauzl';
import { InputError } from '../../../core/input-error';
import { refuseLargeFile, refuseMore } from '../../limits';
import type { SourceFile } from '../source-file';
import { damagedWorkbook } from './sheet';

/** A zip's files by their paths. Each is unpacked when it is first asked for. */
export type Parts = Map<string, () => Buffer>;

const STORED = 0;
const MOST_PARTS = 20_000;

/** In one piece, which is several times quicker than a stream. The checksum keeps a damaged digit from being read. */
function unpack(name: string, packed: Buffer, entry: Entry): Buffer {
  const room = entry.uncompressedSize + 64;
  try {
    const part =
      entry.compressionMethod === STORED ? packed : inflateRawSync(packed, { chunkSize: room, maxOutputLength: room });
    if (part.length === entry.uncompressedSize && crc32(part) === entry.crc32) return part;
  } catch {
    // Whatever the cause, the user can only save the file again.
  }
  throw damagedWorkbook(name);
}

/** No part is unpacked until their declared sizes pass, and none grows past its own. */
export async function unzipWorkbook({ name, bytes }: SourceFile): Promise<Parts> {
  try {
    const zip = await fromBufferPromise(bytes, { validateEntrySizes: false });
    refuseMore(zip.entryCount, MOST_PARTS, 'parts', 'Save the sheet that you need in a workbook of its own.');
    const parts: Parts = new Map();
    let size = 0;
    for await (const entry of zip.eachEntry()) {
      size += entry.uncompressedSize;
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const packed = bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize);
      let part: Buffer | undefined;
      parts.set(entry.fileName, () => (part ??= unpack(name, packed, entry)));
    }
    refuseLargeFile(`Unpacked, ${name}`, size);
    return parts;
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook(name);
  }
}
