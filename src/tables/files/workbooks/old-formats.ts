import { CFB, read, utils, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { InputError } from '../../../core/input-error';
import { sum } from '../../../engine/math/arrays';
import { isBlank } from '../../cells/text';
import { FILE_LIMITS, refuseLongCell, refuseMore, tooLarge } from '../../limits';
import type { Container } from '../container';
import { DAYS_TO_1904, numberFormat } from './number-format';
import { damagedWorkbook, protectedWorkbook, type SheetCell, type SheetRow, type StoredSheet } from './sheet';
import type { Parts } from './unzip';

// XLS, XLSB, HTML and Excel 2003's XML go through the spreadsheet library. It builds every cell at once, so what it is
// given is held to limits of its own.

const ADVICE = 'Save it as XLSX or CSV, which can be larger.';
const MOST_CELLS = 300_000;
/** The library compares every cell with every merged block. */
const MOST_COMPARISONS = 50_000_000;
const MOST_SPANNED = 20_000;
/** The records of an XLS that are one cell, and the bytes of each cell in those that are a run (MS-XLS, 2.3). */
const CELL_RECORDS = new Set([0x0006, 0x00d6, 0x00fd, 0x0201, 0x0203, 0x0204, 0x0205, 0x027e]);
const RUN_RECORDS = new Map([
  [0x00bd, 6],
  [0x00be, 2],
]);

function refuseLargeOldFile(name: string, bytes: number): void {
  if (bytes > FILE_LIMITS.oldWorkbookBytes) throw tooLarge(name, bytes, FILE_LIMITS.oldWorkbookBytes, ADVICE);
}

function refuseLargeMarkup(markup: string): void {
  let [cells, spans, spanned] = [0, 0, 0];
  for (const [tag] of markup.matchAll(/<(?:\w+:)?(?:t[dhr]|cell|row|column)\b[^<>]*/gi)) {
    refuseMore(++cells, MOST_CELLS, 'cells', ADVICE);
    const sizes = [...tag.matchAll(/(?:span|mergeacross|mergedown)\s*=\s*["']?([^\s"']+)/gi)]
      .map(([, size]) => Number(size))
      .filter((size) => size > 1);
    if (sizes.length === 0) continue;
    spans++;
    spanned += sizes.reduce((area, size) => area * size);
    refuseMore(spanned, MOST_SPANNED, 'merged cells', ADVICE);
  }
  refuseMore(spans, Math.floor(MOST_COMPARISONS / cells), 'merged blocks', ADVICE);
}

function refuseLargeXls(bytes: Buffer): void {
  const container = CFB.read(bytes, { type: 'buffer' });
  const records = Buffer.from((CFB.find(container, 'Workbook') ?? CFB.find(container, 'Book'))?.content ?? []);
  for (let [at, cells] = [0, 0]; at + 4 <= records.length; at += 4 + records.readUInt16LE(at + 2)) {
    const type = records.readUInt16LE(at);
    cells += CELL_RECORDS.has(type)
      ? 1
      : Math.max(0, records.readUInt16LE(at + 2) - 6) / (RUN_RECORDS.get(type) ?? Infinity);
    refuseMore(cells, MOST_CELLS, 'cells, counting the formatted ones', ADVICE);
  }
}

function toCell({ t: type, v: value, f: formula, w: shown, z: code }: CellObject, from1904: boolean): SheetCell {
  if (type === 'n' && typeof value === 'number') {
    const format = numberFormat(String(code ?? ''));
    return { value: from1904 && format.kind === 'date' ? value + DAYS_TO_1904 : value, format };
  }
  if (type === 'e') return { value: shown ?? '#VALUE!' };
  if (type === 'b') return { value: value ? 'TRUE' : 'FALSE' };
  // A formula that was never calculated must not pass for a missing value.
  if (formula && value === undefined) return { value: `=${formula}` };
  return { value: String(value ?? ''), mayHideMark: /^\d\d+$/.test(String(value)) };
}

/** By row, the addresses of the cells. The library's dense form would make room for every column up to a stray cell. */
function addressesOf(sheet: WorkSheet): Map<number, string[]> {
  const rows = new Map<number, string[]>();
  for (const address of Object.keys(sheet)) {
    if (address.startsWith('!')) continue;
    const { r: index } = utils.decode_cell(address);
    const row = rows.get(index) ?? [];
    row.push(address);
    rows.set(index, row);
  }
  return new Map([...rows].sort(([a], [b]) => a - b));
}

function* readRows(sheet: WorkSheet, from1904: boolean, widen: (columns: number) => void): Generator<SheetRow> {
  for (const [index, addresses] of addressesOf(sheet)) {
    const cells: SheetRow['cells'] = [];
    for (const address of addresses) {
      const cell = toCell(sheet[address], from1904);
      if (isBlank(String(cell.value))) continue;
      refuseLongCell(String(cell.value).length);
      const { c: column } = utils.decode_cell(address);
      widen(column + 1);
      cells[column] = cell;
    }
    if (cells.length > 0) yield { row: index + 1, cells, hidden: !!sheet['!rows']?.[index]?.hidden, times: 1 };
  }
}

export function oldFormatSheets(name: string, bytes: Buffer, container: Container): StoredSheet[] {
  refuseLargeOldFile(name, bytes.length);
  let book: WorkBook;
  try {
    if (container === 'markup') refuseLargeMarkup(bytes.toString('latin1'));
    if (container === 'xls') refuseLargeXls(bytes);
    book = read(bytes, { cellNF: true, cellStyles: true, cellHTML: false, raw: true });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw /password|encrypt/i.test(String(error)) ? protectedWorkbook(name) : damagedWorkbook(name);
  }
  refuseMore(book.SheetNames.length, FILE_LIMITS.sheets, 'sheets');
  return book.SheetNames.map((title, index) => {
    const sheet = book.Sheets[title];
    if (!sheet) throw damagedWorkbook(name);
    return {
      name: title,
      hidden: !!book.Workbook?.Sheets?.[index]?.Hidden,
      rows: (widen) => readRows(sheet, !!book.Workbook?.WBProps?.date1904, widen),
      merges: () =>
        (sheet['!merges'] ?? []).map(({ s, e }) => ({ top: s.r + 1, bottom: e.r + 1, left: s.c, right: e.c })),
    };
  });
}

/** Repacked, so that the library never unpacks more than was checked. */
export function zippedOldFormatSheets(name: string, parts: Parts): StoredSheet[] {
  const unpacked = [...parts].map(([path, part]) => [path, part()] as const);
  refuseLargeOldFile(`Unpacked, ${name}`, sum(unpacked.map(([, part]) => part.length)));
  return oldFormatSheets(name, Buffer.from(zipSync(Object.fromEntries(unpacked), { level: 0 }).buffer), 'zip');
}
