import { raised } from '../../tables/cells/text';
import type { ArmReader } from '../../tables/endpoints/arm-reader';
import { forEachRow } from '../../tables/files/delimited';
import { headerScore } from '../../tables/history/header-names';

const WIDEST_SPAN = 50;

function cellText(cell: HTMLTableCellElement): string {
  // A footnote mark must not join its number: 43 with note 2 is not 432.
  for (const mark of cell.querySelectorAll('sup, [style*="super"]')) mark.replaceWith(raised(mark.textContent));
  for (const gap of cell.querySelectorAll('br, p, div')) gap.after(' ');
  return cell.textContent.replace(/\s+/g, ' ').trim();
}

/** Word's plain text breaks a row at each paragraph in a cell, and drops merged cells; its HTML does neither. */
function htmlTable(html: string): string[][] | null {
  // The page's security policy would report each style sheet.
  const page = new DOMParser().parseFromString(html.replace(/<style[\s\S]*?<\/style>|<link[^>]*>/gi, ''), 'text/html');
  const rows = [...page.querySelectorAll('tr')];
  const block = rows.map((): string[] => []);
  rows.forEach((row, top) => {
    let left = 0;
    for (const cell of row.cells) {
      while (block[top][left] !== undefined) left++;
      const text = cellText(cell);
      // Text merged down a column belongs to each row; a count would be doubled.
      for (const [down, cells] of block.slice(top, top + Math.max(1, cell.rowSpan)).entries())
        for (let across = 0; across < Math.min(cell.colSpan, WIDEST_SPAN); across++)
          cells[left + across] = across === 0 && (down === 0 || /^\p{L}/u.test(text)) ? text : '';
    }
  });
  return block.length > 0 ? block.map((cells) => Array.from(cells, (text) => text ?? '')) : null;
}

/** The cells on the clipboard. Empty rows are kept, so that a pasted column stays beside its trials. */
export function clipboardBlock(data: DataTransfer): string[][] {
  const fromHtml = htmlTable(data.getData('text/html'));
  if (fromHtml) return fromHtml;
  const block: string[][] = [];
  forEachRow(data.getData('text/plain'), 'tab', (cells, row) => (block[row - 1] = cells));
  return Array.from(block, (cells) => cells ?? ['']);
}

/** Whether the block brings its own column names, and so belongs in the import dialog. */
export function hasHeader(block: string[][], reader: ArmReader): boolean {
  // A printed table may have single spaces between short names, as in "study n r".
  const split = (cells: string[]): string[] =>
    cells.length === 1 ? cells[0].trim().split(/[,;|&]| {2,}| (?=\w(?: |$))/) : cells;
  const top = block.slice(0, 20);
  const namesResults = (cells: string[]): boolean =>
    headerScore(cells, reader) >= 2 ||
    cells.filter((text) => !/\d{2}/.test(text) && reader.resultIn(text)?.weak === false).length >= 2;
  // The names run down the first column where each trial has a column.
  const down = block[0].length > 1 ? top.map(([first = '']) => first) : [];
  return block.length > 1 && (top.map(split).some(namesResults) || headerScore(down, reader) >= 2);
}

/** The block as the import reads it. Text that was not in cells goes as it came. */
export function importText(block: string[][], data: DataTransfer): string {
  if (block.every(({ length }) => length === 1) && data.getData('text/plain')) return data.getData('text/plain');
  const width = Math.max(...block.map(({ length }) => length));
  const quoted = (text = ''): string => `"${text.replaceAll('"', '""')}"`;
  return block
    .map((cells) => Array.from({ length: width }, (_, column) => quoted(cells[column])).join('\t'))
    .join('\n');
}
