import { read, SSF, utils, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { InputError } from '../../engine/input-error';
import type { Cell, Grid, GridRow } from '../cells/grid';
import { isBlank } from '../cells/text';
import { meaningfulStyles, withSuperscripts } from './cell-styles';
import type { SourceFile } from './source-file';
import { damagedWorkbook, unzipWorkbook } from './unzip';

export interface Sheet extends Grid {
  name: string;
  hidden: boolean;
}

/** The stored value, never the rounded one on display; the format adds only trailing zeros and a percent sign. */
function numberCell(value: number, format: string): Cell {
  if (SSF.is_date(format)) return { text: SSF.format('yyyy-mm-dd', value) };
  const codes = format.split(';')[0].replace(/"[^"]*"|\\./g, '');
  const percent = codes.includes('%');
  const number = percent ? Number((100 * value).toPrecision(15)) : value;
  const shown = Math.min(20, /\.(0+)/.exec(codes)?.[1].length ?? 0);
  const text = shown > 0 && Number(number.toFixed(shown)) === number ? number.toFixed(shown) : String(number);
  return { text: percent ? `${text}%` : text, exact: true };
}

function toCell(cell: CellObject | undefined): Cell {
  if (cell?.t === 'n' && typeof cell.v === 'number') return numberCell(cell.v, String(cell.z ?? ''));
  if (cell?.t === 'e') return { text: cell.w ?? '#VALUE!' };
  if (cell?.t === 'b') return { text: cell.v ? 'TRUE' : 'FALSE' };
  // A formula that was never calculated must not pass for a missing value.
  if (cell?.f && cell.v === undefined) return { text: `=${cell.f}` };
  const text = withSuperscripts(String(cell?.v ?? ''), cell?.r);
  return !cell?.r && /^\d\d+$/.test(text) ? { text, mayHideMark: true } : { text };
}

function toGrid(sheet: WorkSheet, styles: Map<string, Partial<Cell>>): Grid {
  const data: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  const byIndex = new Map<number, Cell[]>();
  data.forEach((stored, index) => {
    const cells = Array.from(stored ?? [], toCell);
    cells.length = cells.findLastIndex(({ text }) => !isBlank(text)) + 1;
    if (cells.length > 0) byIndex.set(index, cells);
  });
  for (const [address, style] of styles) {
    const { r, c } = utils.decode_cell(address);
    Object.assign(byIndex.get(r)?.[c] ?? {}, style);
  }
  // A cell merged down a column belongs to every row that it spans.
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const top = byIndex.get(start.r)?.[start.c];
    for (let index = start.r + 1; top && index <= Math.min(end.r, data.length); index++) {
      const cells = byIndex.get(index) ?? [];
      while (cells.length < start.c) cells.push({ text: '' });
      cells[start.c] = { ...top, merged: true };
    }
  }
  const rows = [...byIndex].map(([index, cells]): GridRow => ({ row: index + 1, cells }));
  const hiddenRows = rows.map(({ row }) => row).filter((row) => sheet['!rows']?.[row - 1]?.hidden);
  return { rows, delimited: false, hiddenRows };
}

function parse(name: string, bytes: Uint8Array, parts: Record<string, Buffer>, sheetRows: number): Sheet[] {
  let book: WorkBook;
  try {
    book = read(bytes, { dense: true, cellNF: true, cellStyles: true, cellHTML: false, raw: true, sheetRows });
  } catch (error) {
    if (!/password|encrypt/i.test(String(error))) throw damagedWorkbook(name);
    throw new InputError(`${name} is protected by a password. Save a copy without one.`);
  }
  return book.SheetNames.map((sheet, index) => {
    if (!book.Sheets[sheet]) throw damagedWorkbook(name);
    const grid = toGrid(book.Sheets[sheet], meaningfulStyles(book, index, parts));
    return { name: sheet, hidden: !!book.Workbook?.Sheets?.[index]?.Hidden, ...grid };
  });
}

/** Every sheet. One with more than `mostRows` rows is cut short soon after them, for the caller to refuse. */
export async function readSheets(file: SourceFile, zipped: boolean, mostRows: number): Promise<Sheet[]> {
  const parts = zipped ? await unzipWorkbook(file) : {};
  // Repacked, so that the library never unpacks more than was checked.
  const bytes = zipped ? Buffer.from(zipSync(parts, { level: 0 }).buffer) : file.bytes;
  const sheets = parse(file.name, bytes, parts, 2 * mostRows);
  return sheets.some(({ rows }) => rows.length > mostRows) ? sheets : parse(file.name, bytes, parts, 0);
}
