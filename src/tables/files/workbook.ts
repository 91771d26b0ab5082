import type { Cell, Grid, GridRow } from '../cells/grid';
import { HISTORY_LIMITS } from '../limits';
import type { Container } from './container';
import type { SourceFile } from './source-file';
import { cellText } from './workbooks/number-format';
import { openWorkbook } from './workbooks/open-workbook';
import type { SheetCell, StoredSheet } from './workbooks/sheet';
import { filledRows, topRows } from './workbooks/sheet-rows';

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Its first rows that hold anything. */
  top: string[][];
  /** Reads the whole sheet, or refuses it as too large for a history. */
  grid(): Grid;
}

const TOP_ROWS = 100;

/** A cell merged down a column belongs to every row that it spans; one merged across, to its first column alone. */
function toCell(cell: SheetCell | undefined): Cell {
  if (!cell || cell.merged === 'across') return { text: '' };
  const { value, format, merged, indented, struck, mayHideMark } = cell;
  const exact = typeof value === 'number' && format?.kind !== 'date';
  return { text: cellText(cell), exact, merged: merged === 'down', indented, struck, mayHideMark };
}

function toGrid(sheet: StoredSheet): Grid {
  const rows: GridRow[] = [];
  const hiddenRows: number[] = [];
  for (const { row, cells, hidden } of filledRows(sheet, HISTORY_LIMITS)) {
    const width = cells.findLastIndex((cell) => cell && cell.merged !== 'across') + 1;
    rows.push({ row, cells: Array.from(cells.slice(0, width), toCell) });
    if (hidden) hiddenRows.push(row);
  }
  return { rows, delimited: false, hiddenRows };
}

/** The sheets of a workbook that may hold a history. Only the one that is chosen need be within a history's limits. */
export async function readSheets(file: SourceFile, container: Container): Promise<Sheet[]> {
  const { sheets } = await openWorkbook(file, container);
  const tops = topRows(sheets, TOP_ROWS, HISTORY_LIMITS);
  return sheets.map((sheet, index) => ({
    name: sheet.name,
    hidden: sheet.hidden,
    top: tops[index],
    grid: () => toGrid(sheet),
  }));
}
