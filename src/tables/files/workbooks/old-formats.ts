import { read, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { sum } from '../../../engine/math/arrays';
import { isBlank } from '../../cells/text';
import { FILE_LIMITS, refuseLongCell, refuseMore, tooLarge } from '../../limits';
import { DAYS_TO_1904, numberFormat } from './number-format';
import { damagedWorkbook, protectedWorkbook, type SheetCell, type SheetRow, type StoredSheet } from './sheet';
import type { Parts } from './unzip';

// XLS, XLSB, HTML and Excel 2003's XML go through the spreadsheet library. It builds every cell at once, so what it is
// given is held to limits of its own.

const ADVICE = 'Save it as XLSX or CSV, which can be larger.';
const MOST_CELL_TAGS = 200_000;
/** The library compares every cell with every merged block. */
const MOST_SPANS = 2_000;
const MOST_SPANNED = 1_000_000;

function refuseLargeOldFile(name: string, bytes: number): void {
  if (bytes > FILE_LIMITS.oldWorkbookBytes) throw tooLarge(name, bytes, FILE_LIMITS.oldWorkbookBytes, ADVICE);
}

function refuseLargeMarkup(markup: string): void {
  let [cells, spans, spanned] = [0, 0, 0];
  for (const [tag] of markup.matchAll(/<(?:\w+:)?(?:t[dhr]|cell|row|column)\b[^<>]*/gi)) {
    refuseMore(++cells, MOST_CELL_TAGS, 'cells', ADVICE);
    const sizes = [...tag.matchAll(/(?:span|mergeacross|mergedown)\s*=\s*["']?([^\s"']+)/gi)]
      .map(([, size]) => Number(size))
      .filter((size) => size > 1);
    if (sizes.length === 0) continue;
    refuseMore(++spans, MOST_SPANS, 'merged blocks', ADVICE);
    spanned += sizes.reduce((area, size) => area * size);
    refuseMore(spanned, MOST_SPANNED, 'merged cells', ADVICE);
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

function* readRows(sheet: WorkSheet, from1904: boolean, widen: (columns: number) => void): Generator<SheetRow> {
  const data: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  // By their keys, because a stray cell may stand far from the rest.
  for (const index of Object.keys(data).map(Number)) {
    const cells: SheetRow['cells'] = [];
    for (const [column, stored] of Object.entries(data[index] ?? [])) {
      const cell = stored && toCell(stored, from1904);
      if (!cell || isBlank(String(cell.value))) continue;
      refuseLongCell(String(cell.value).length);
      widen(Number(column) + 1);
      cells[Number(column)] = cell;
    }
    if (cells.length > 0) yield { row: index + 1, cells, hidden: !!sheet['!rows']?.[index]?.hidden, times: 1 };
  }
}

export function oldFormatSheets(name: string, bytes: Buffer, isMarkup: boolean): StoredSheet[] {
  refuseLargeOldFile(name, bytes.length);
  if (isMarkup) refuseLargeMarkup(bytes.toString('latin1'));
  let book: WorkBook;
  try {
    book = read(bytes, { dense: true, cellNF: true, cellStyles: true, cellHTML: false, raw: true });
  } catch (error) {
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
  return oldFormatSheets(name, Buffer.from(zipSync(Object.fromEntries(unpacked), { level: 0 }).buffer), false);
}
