import { buffer } from 'node:stream/consumers';
import { crc32, inflateRawSync } from 'node:zlib';
import { fromBufferPromise, type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../engine/input-error';
import { sum } from '../../engine/math/arrays';
import { refuseLargeFile } from '../limits';
import type { SourceFile } from './source-file';

export const damagedWorkbook = (name: string): InputError =>
  new InputError(`${name} is damaged or is not a workbook. Open it in a spreadsheet and save it as XLSX or CSV.`);

const STORED = 0;

/** In one piece, which is several times quicker than a stream. The checksum keeps a damaged digit from being read. */
async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const packed = await buffer(await zip.openReadStreamPromise(entry, { decodeFileData: false }));
  const room = entry.uncompressedSize + 64;
  const part =
    entry.compressionMethod === STORED ? packed : inflateRawSync(packed, { chunkSize: room, maxOutputLength: room });
  if (part.length !== entry.uncompressedSize || crc32(part) !== entry.crc32) throw new Error('The checksum is wrong.');
  return part;
}

/** The parts of a zipped workbook. None is unpacked until their declared sizes pass, and none grows past its own. */
export async function unzipWorkbook({ name, bytes }: SourceFile): Promise<Record<string, Buffer>> {
  try {
    const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
      validateEntrySizes: false,
    });
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    refuseLargeFile(`Unpacked, ${name}`, sum(entries.map(({ uncompressedSize }) => uncompressedSize)));
    const parts: Record<string, Buffer> = {};
    for (const entry of entries) parts[entry.fileName] = await unpack(zip, entry);
    if ('word/document.xml' in parts)
      throw new InputError(`${name} is a Word document. Copy its table and paste it, or save it as CSV.`);
    for (const [path, part] of Object.entries(parts)) {
      // A sheet that was cut short would otherwise be read without its last rows.
      const isWhole = /worksheet>\s*$/.test(part.subarray(-100).toString('latin1'));
      if (/worksheets\/[^/]+\.xml$/.test(path) && !isWhole) throw damagedWorkbook(name);
    }
    return parts;
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook(name);
  }
}
