import { InputError } from '../../../core/input-error';
import { refuseMore, TableSize, type TableLimits } from '../../limits';
import { columnLetter } from '../../phrases';
import type { Merge, SheetCell, SheetRow, StoredSheet } from './sheet';

export type FilledRow = Omit<SheetRow, 'times'>;

/** The columns of an XLSX sheet. */
const WIDEST_SHEET = 16_384;
/** About 100 MB once built. */
const UNMEASURED = { cells: 5_000_000, characters: 25_000_000 };
const LONGEST_HEADER = 200;
const MOST_TOP_CELLS = 500_000;

function charactersIn(cells: SheetRow['cells']): number {
  let count = 0;
  for (const cell of cells) if (typeof cell?.value === 'string') count += cell.value.length;
  return count;
}

/** Gives each cell of a merged block the value of its first, as rows go by in their order. */
function mergeFiller(sheet: StoredSheet, width: number): (row: FilledRow) => FilledRow['cells'] {
  const waiting = (sheet.merges() ?? []).sort((a, b) => b.top - a.top);
  let open: (Merge & { first: SheetCell })[] = [];
  return ({ row, cells }) => {
    while (waiting.length > 0 && waiting[waiting.length - 1].top <= row) {
      const merge = waiting.pop() as Merge;
      const first = merge.top === row && merge.left <= merge.right ? cells[merge.left] : undefined;
      if (first) open.push({ ...merge, first });
    }
    if (open.length > 0) open = open.filter(({ bottom }) => bottom >= row);
    if (open.length === 0) return cells;
    const filled = cells.slice();
    const taken = new Uint8Array(width);
    for (const { top, left, right, first } of open) {
      const across: SheetCell = { ...first, merged: 'across' };
      for (let column = left; column <= right && column < width; column++) {
        if (taken[column]++ > 0)
          throw new InputError(`Merged cells overlap at ${columnLetter(column)}${row}. Unmerge them, and save again.`);
        filled[column] = column > left ? across : row > top ? { ...first, merged: 'down' } : first;
      }
    }
    return filled;
  };
}

/** Goes through the whole sheet and keeps nothing. Gives its width, or refuses it. */
function measure(sheet: StoredSheet, limits: TableLimits): number {
  const size = new TableSize(limits);
  for (const { cells, times } of sheet.rows((columns) => size.widen(columns))) size.addRows(times, charactersIn(cells));
  return size.columns;
}

/** A sheet's rows that hold anything of their own. One past a limit is refused before much of it has been given. */
export function* filledRows(sheet: StoredSheet, limits: TableLimits): Generator<FilledRow> {
  // Measuring first doubles the time, so it waits until the sheet proves large. Merged blocks need the width at once.
  let measured = sheet.merges()?.length !== 0;
  const fill = mergeFiller(sheet, measured ? measure(sheet, limits) : 0);
  const size = new TableSize(limits);
  for (const stored of sheet.rows((columns) => size.widen(columns)))
    for (let row = stored.row; row < stored.row + stored.times; row++) {
      const cells = fill({ ...stored, row });
      size.addRows(1, charactersIn(cells));
      if (!measured && (size.rows * size.columns > UNMEASURED.cells || size.characters > UNMEASURED.characters)) {
        measure(sheet, limits);
        measured = true;
      }
      if (cells.some((cell) => cell && !cell.merged)) yield { row, cells, hidden: stored.hidden };
    }
}

/** The start of each sheet's first rows that hold anything, as text, to tell what the sheet is about. */
export function topRows(sheets: StoredSheet[], count: number, limits: TableLimits): string[][][] {
  // A sheet that is not chosen may be wider than the limit, but not wider than a spreadsheet.
  const widen = (columns: number): void => new TableSize(limits).widen(columns > WIDEST_SHEET ? columns : 0);
  let total = 0;
  return sheets.map((sheet) => {
    const rows: string[][] = [];
    for (const { cells } of sheet.rows(widen)) {
      const texts = Array.from(cells.slice(0, limits.columns), (cell) =>
        String(cell?.value ?? '').slice(0, LONGEST_HEADER),
      );
      refuseMore(
        (total += texts.length),
        MOST_TOP_CELLS,
        'cells at the top of its sheets',
        'Save the sheet that you need on its own.',
      );
      if (rows.push(texts) === count) break;
    }
    return rows;
  });
}
