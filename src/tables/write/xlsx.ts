import type { CellObject } from '@e965/xlsx';
import type { OutputCell } from './csv';

const WIDEST_COLUMN = 60;

function toCell(cell: OutputCell): CellObject | null {
  if (cell === null || cell === '') return null;
  if (typeof cell === 'number') return { t: 'n', v: cell };
  // XLSX reads _x0041_ as a character code, and the library does not escape it.
  const text = cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  // The Text format keeps "=1+1" as text even after the cell is edited.
  return { t: 's', v: text, z: '@' };
}

/** A workbook of one sheet, in which no text is ever a formula. */
export async function toXlsx(rows: OutputCell[][], sheetName: string): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const sheet = utils.aoa_to_sheet(rows.map((row) => row.map(toCell)));
  sheet['!cols'] = rows[0]?.map((_, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), 8);
    return { wch: Math.min(WIDEST_COLUMN, longest + 2) };
  });
  return new Uint8Array(write(utils.book_new(sheet, sheetName), { type: 'array', compression: true, bookSST: true }));
}
