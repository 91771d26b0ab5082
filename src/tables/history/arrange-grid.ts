import { cellAt, type Grid, type GridRow } from '../cells/grid';
import { isBlank } from '../cells/text';
import type { ArmReader } from '../endpoints/arm-reader';
import { HISTORY_LIMITS, TableSize } from '../limits';
import { quote } from '../phrases';
import { cellKey, type ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { filledTexts, filledWidth, scoreAsHeader, textsOf } from './table';

const SEARCHED = 100;

/** A row for each column. Titles and footnotes, which fill one cell, are not turned. */
function turned({ rows }: Grid): GridRow[] {
  const body = rows.filter((row, at) => filledTexts(row).length > 1 || (isBlank(cellAt(row, 0).text) && at === 0));
  return Array.from({ length: Math.max(0, ...body.map(filledWidth)) }, (_, index) => ({
    row: index + 1,
    cells: body.map((row) => cellAt(row, index)),
  })).filter((row) => filledWidth(row) > 0);
}

const namesResults = (cells: string[], reader: ArmReader): boolean =>
  (cells.includes('n') && cells.includes('N')) ||
  new Set(cells.flatMap((text) => reader.resultIn(text)?.role ?? [])).size > 1;

/** Whether the names of the results run down the first column, and along no row. */
export function looksTransposed(top: string[][], reader: ArmReader): boolean {
  const worded = top.filter((cells) => cells.filter((text) => /^\s*[-−–]?\d/.test(text)).length < 2);
  if (worded.some((cells) => namesResults(cells, reader))) return false;
  const across = Math.max(0, ...worded.map((cells) => scoreAsHeader(cells, reader)));
  const body = top.filter((cells) => cells.filter((text) => !isBlank(text)).length > 1);
  return [0, 1]
    .map((column) => body.map((cells) => cells[column] ?? ''))
    .some((cells) => scoreAsHeader(cells, reader) > Math.max(1, across) || (across < 2 && namesResults(cells, reader)));
}

function withCorrections(rows: GridRow[], texts: Record<string, string>, findings: Findings): GridRow[] {
  const unused = new Set(Object.keys(texts));
  if (unused.size === 0) return rows;
  const width = Math.max(...rows.map(filledWidth));
  const corrected = rows.map((row) => {
    const cells = [...row.cells];
    for (let index = 0; index < width; index++) {
      const key = cellKey(row.row, index);
      if (!unused.delete(key)) continue;
      while (cells.length < index) cells.push({ text: '' });
      cells[index] = { text: texts[key] };
      const message = `Cell ${key} was read as ${quote(texts[key])}, not ${quote(cellAt(row, index).text)}.`;
      findings.notices.push({ row: row.row, column: index, message });
    }
    return { ...row, cells };
  });
  for (const key of unused)
    findings.problems.push({ message: `A text is given for cell ${key}, which is outside the table.` });
  return corrected;
}

/** The grid with a row for each trial, and with the cells that the user corrected. */
export function arrangeGrid(
  grid: Grid,
  reader: ArmReader,
  options: ImportOptions,
  findings: Findings,
): Grid & { transposed: boolean } {
  const transposed = options.transpose ?? looksTransposed(grid.rows.slice(0, SEARCHED).map(textsOf), reader);
  const arranged = transposed ? { rows: turned(grid), delimited: false, commaSeparated: grid.commaSeparated } : grid;
  if (transposed) {
    new TableSize(HISTORY_LIMITS).widen(Math.max(0, ...arranged.rows.map(filledWidth)));
    findings.notices.push({
      message: "The table has a column for each trial, so it was turned: row 2 here is the file's column B, and so on.",
    });
    const lengths = new Set(grid.rows.filter((row) => filledTexts(row).length > 1).map(({ cells }) => cells.length));
    if (grid.commaSeparated && lengths.size > 1)
      findings.problems.push({
        message:
          'The lines have different numbers of cells, so values would go to the wrong trials. Put quotation marks around cells that hold a comma.',
      });
    for (const row of grid.rows.filter((each) => filledTexts(each).length === 1))
      findings.notices.push({ message: `Line ${row.row} of the file left out: ${quote(filledTexts(row)[0])}.` });
  }
  return { ...arranged, rows: withCorrections(arranged.rows, options.cells ?? {}, findings), transposed };
}
