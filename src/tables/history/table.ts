import { list } from '../../core/phrases';
import { cellAt, type Grid, type GridRow } from '../cells/grid';
import { isNumber, numberText, readings } from '../cells/numbers';
import { isBlank, oneLine, readText } from '../cells/text';
import type { ArmReader } from '../endpoints/arm-reader';
import { columnLetter, quote, rowList } from '../phrases';
import { headerScore } from './header-names';
import { joinHeaderRows, namesArmsUnder, withUnits } from './header-rows';
import type { Findings } from './import-preview';

export interface Column {
  index: number;
  header: string;
}

/** A grid split into its header and what lies below. */
export interface Table {
  headerRow: number;
  columns: Column[];
  /** Titles and the like. */
  above: GridRow[];
  rows: GridRow[];
  /** The number of cells in the header of delimited text; null where the length of a row says nothing. */
  width: number | null;
  commaSeparated: boolean;
  /** Of the endpoint that it is read for. */
  reader: ArmReader;
}

const HEADER_SEARCH = 100;

export const columnName = ({ index, header }: Column): string =>
  header === '' ? `column ${columnLetter(index)}` : `column ${columnLetter(index)} (${quote(header)})`;

export const columnLetters = (columns: Column[]): string =>
  `${columns.length > 1 ? 'columns' : 'column'} ${list(columns.map(({ index }) => columnLetter(index)))}`;

/** A history as this program exports it, in which every row is known to be a trial. */
export const isExport = ({ columns, reader }: Table): boolean =>
  [{ label: 'Trial' }, { label: 'Reason for exclusion' }, ...reader.entry.fields].every(({ label }) =>
    columns.some(({ header }) => header.replace(/ \(patient-\w+\)$/, '') === label),
  );

export const textsOf = (row: GridRow): string[] => row.cells.map(({ text }) => text);
export const filledTexts = (row: GridRow): string[] => textsOf(row).filter((text) => !isBlank(text));
export const filledWidth = (row: GridRow): number => row.cells.findLastIndex(({ text }) => !isBlank(text)) + 1;

const holdsNumber = (row: GridRow): boolean =>
  textsOf(row).some((text) => isNumber(readings(numberText(text))) || /^\s*\d+\s*\/\s*\d/.test(text));

/** How much these cells look like a header. Codes such as R and P in a row of numbers are data. */
export function scoreAsHeader(cells: string[], reader: ArmReader): number {
  const score = cells.filter((text) => !isBlank(text)).length > 1 ? headerScore(cells, reader) : 0;
  return score > 0 && cells.filter((text) => isNumber(readings(numberText(text)))).length >= Math.max(2, score)
    ? 0
    : score;
}

/** The index of the header among the rows; -1 when the table starts with data. */
function findHeader(rows: GridRow[], reader: ArmReader): number {
  const top = rows.slice(0, HEADER_SEARCH);
  const scores = top.map((row) => scoreAsHeader(textsOf(row), reader));
  const best = Math.max(...scores);
  if (best >= 2) {
    const index = scores.indexOf(best);
    // Of two header rows, the lower is the header.
    return scores[index + 1] === best && !holdsNumber(top[index + 1]) ? index + 1 : index;
  }
  const firstData = top.findIndex((row) => filledTexts(row).length > 1 && holdsNumber(row));
  if (firstData < 0) return 0;
  return top.slice(0, firstData).findLastIndex((row) => filledTexts(row).length > 1);
}

/** True where every row has one cell more than the header, and that cell is R's row name. */
function hasRowNames(grid: Grid, headers: string[], rows: GridRow[]): boolean {
  if (!grid.mayHaveRowNames || rows.length === 0) return false;
  const names = new Set(rows.map((row) => row.cells[0].text));
  const longer = rows.every((row) => row.cells.length === headers.length + 1);
  return longer && names.size === rows.length && rows.some((row) => filledWidth(row) > headers.length);
}

export function findTable(grid: Grid, reader: ArmReader, chosenRow: number | undefined, findings: Findings): Table {
  const found = findHeader(grid.rows, reader);
  const [names, next] = [found, found + 1].map((at) => (grid.rows[at] ? textsOf(grid.rows[at]).map(oneLine) : []));
  // The arms may be named under the counts as well as over them.
  const hasArmsBelow = namesArmsUnder(names, next, reader);
  const headerRow = chosenRow ?? grid.rows[found + Number(hasArmsBelow)]?.row ?? 0;
  const above = grid.rows.filter(({ row }) => row < headerRow);
  const rows = grid.rows.filter(({ row }) => row > headerRow);
  let headers = grid.rows.find(({ row }) => row === headerRow)?.cells.map(({ text }) => readText(text)) ?? [];

  const upper = above.at(-1);
  const joined =
    upper?.row === headerRow - 1 && !holdsNumber(upper) && joinHeaderRows(textsOf(upper).map(oneLine), headers, reader);
  if (joined) [headers] = [joined, above.pop()];
  if (hasRowNames(grid, headers, rows)) headers = ['', ...headers];
  headers = withUnits(headers, rows[0] ? textsOf(rows[0]).map(oneLine) : [], reader);

  // Trials above the header would be lost in a notice about titles.
  for (const row of above) {
    const numbers = textsOf(row).filter((text) => isNumber(readings(numberText(text))));
    if (chosenRow !== undefined || numbers.length < 2 || filledWidth(row) < headers.filter(Boolean).length) continue;
    findings.questions.push({
      row: row.row,
      message: `Row ${row.row} looks like a trial, but stands above the header in row ${headerRow}. Move it below the header, or confirm the header.`,
      choices: [{ label: `Leave out all above row ${headerRow}`, answer: { headerRow } }],
    });
  }
  if (above.length > 0) {
    const title = quote(filledTexts(above[0]).join(' '));
    findings.notices.push({
      message: `${rowList(above.map(({ row }) => row))}, above the header, left out: ${title}.`,
    });
  }

  const width = grid.delimited && headers.length > 0 ? headers.length : null;
  const columns = Array.from({ length: width ?? Math.max(headers.length, ...rows.map(filledWidth)) }, (_, index) => ({
    index,
    header: headers[index] ?? '',
  })).filter(({ index, header }) => header !== '' || rows.some((row) => !isBlank(cellAt(row, index).text)));
  return { headerRow, columns, above, rows, width, commaSeparated: grid.commaSeparated ?? false, reader };
}
