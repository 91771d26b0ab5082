import { InputError } from '../../../core/input-error';
import type { Container } from '../container';
import type { SourceFile } from '../source-file';
import { odsSheets } from './ods';
import { damagedWorkbook, protectedWorkbook, type StoredSheet } from './sheet';
import { unzipWorkbook } from './unzip';
import { xlsxRoot, xlsxSheets } from './xlsx';

export interface Workbook {
  /** All of the old formats go by the name of the commonest. */
  format: 'xlsx' | 'ods' | 'xls';
  sheets: StoredSheet[];
}

async function openZipped(file: SourceFile): Promise<Workbook> {
  const { name } = file;
  const parts = await unzipWorkbook(file);
  const type = parts.get('mimetype')?.().toString('latin1', 0, 100) ?? '';
  if (parts.has('word/document.xml') || type.includes('opendocument.text'))
    throw new InputError(`${name} is a Word document. Copy its table and paste it, or save it as CSV.`);
  const root = xlsxRoot(name, parts);
  if (root) return { format: 'xlsx', sheets: xlsxSheets(name, parts, root) };
  const manifest = parts.get('META-INF/manifest.xml')?.();
  if (manifest?.includes('encryption-data')) throw protectedWorkbook(name);
  const content = parts.get('content.xml');
  if (content) return { format: 'ods', sheets: odsSheets(name, content()) };
  if (parts.has('xl/workbook.bin') || parts.has('Index/Document.iwa'))
    return { format: 'xls', sheets: (await import('./old-formats')).zippedOldFormatSheets(name, parts) };
  if (manifest || [...parts.keys()].some((path) => path.startsWith('xl/'))) throw damagedWorkbook(name);
  throw new InputError(`${name} is a zip archive, not a workbook. Unpack it, and choose the file inside.`);
}

async function openByContainer(file: SourceFile, container: Container): Promise<Workbook> {
  const { name, bytes } = file;
  if (container === 'zip') return openZipped(file);
  if (container === 'markup' && bytes.includes('urn:oasis:names:tc:opendocument'))
    return { format: 'ods', sheets: odsSheets(name, bytes) };
  const { oldFormatSheets } = await import('./old-formats');
  return { format: 'xls', sheets: oldFormatSheets(name, bytes, container) };
}

/** A workbook of any format, with at least one sheet. */
export async function openWorkbook(file: SourceFile, container: Container): Promise<Workbook> {
  const workbook = await openByContainer(file, container);
  if (workbook.sheets.length === 0) throw damagedWorkbook(file.name);
  return workbook;
}
