import { unzipSync } from 'fflate';
import { InputError } from '../../engine/input-error';
import { refuseLargeFile } from '../limits';
import type { SourceFile } from './source-file';

export const damagedWorkbook = (name: string): InputError =>
  new InputError(`${name} is damaged or is not a workbook. Open it in a spreadsheet and save it as XLSX or CSV.`);

/** The parts of a zipped workbook. None is unpacked until their declared sizes pass, and none grows past its own. */
export function unzipWorkbook({ name, bytes }: SourceFile): Record<string, Uint8Array> {
  try {
    let size = 0;
    unzipSync(bytes, { filter: ({ originalSize }) => ((size += originalSize), false) });
    refuseLargeFile(`Unpacked, ${name}`, size);
    const parts = unzipSync(bytes);
    if ('word/document.xml' in parts)
      throw new InputError(`${name} is a Word document. Copy its table and paste it, or save it as CSV.`);
    for (const [path, part] of Object.entries(parts)) {
      // A sheet that was cut short would otherwise be read without its last rows.
      const isWhole = /worksheet>\s*$/.test(Buffer.from(part.subarray(-100)).toString('latin1'));
      if (/worksheets\/[^/]+\.xml$/.test(path) && !isWhole) throw damagedWorkbook(name);
    }
    return parts;
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook(name);
  }
}
