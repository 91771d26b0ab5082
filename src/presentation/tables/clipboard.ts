import { escapeHtml } from '../escape-html';
import { columnGroups, type Column, type TableDefinition } from './table-definition';

const NUMBER = /^−?\d[\d,]*(\.\d+)?%?$/;
const BORDER = 'border:1px solid #bfbfbf;padding:2px 6px';
/** Excel's "Text" format, without which "3/12" becomes a date and "=A1" a formula. */
const AS_TEXT = "mso-number-format:'\\@'";

/** The cell as a spreadsheet reads a number, or null when it is text. */
function plainNumber(cell: string, column: Column): string | null {
  return column.numeric && NUMBER.test(cell) ? cell.replace('−', '-').replaceAll(',', '') : null;
}

function tsvText(cell: string): string {
  const line = cell.replace(/[\t\r\n]+/g, ' ');
  // A leading quotation mark would be stripped and expose what follows it.
  return /^\s*["=+\-@]|^\d+\/\d+$/.test(line) ? `'${line}` : line;
}

function toTsv({ columns, rows }: TableDefinition): string {
  const header = columns.map(({ label, group }) => tsvText(group ? `${group}: ${label}` : label));
  const body = rows.map(({ cells, kind }) =>
    cells.map((cell, index) => (kind === 'heading' ? null : plainNumber(cell, columns[index])) ?? tsvText(cell)),
  );
  return [header, ...body].map((cells) => cells.join('\t')).join('\n');
}

function toHtml({ columns, rows }: TableDefinition): string {
  const heading = (label: string, span: number, align: string): string =>
    `<th colspan="${span}" style="${BORDER};text-align:${align};${AS_TEXT}">${escapeHtml(label)}</th>`;
  const align = (column: Column): string => (column.numeric ? 'right' : 'left');
  const cell = (text: string, index: number): string => {
    const number = plainNumber(text, columns[index]);
    const style = `${BORDER};text-align:${align(columns[index])}${number === null ? `;${AS_TEXT}` : ''}`;
    return `<td style="${style}">${escapeHtml(number ?? text)}</td>`;
  };
  const lines = [
    columnGroups(columns).map(({ label, span }) => heading(label, span, 'center')),
    columns.map((column) => heading(column.label, 1, align(column))),
    ...rows.map(({ cells, kind }) =>
      kind === 'heading' ? [heading(cells[0], columns.length, 'left')] : cells.map(cell),
    ),
  ];
  const body = lines.filter((cells) => cells.length > 0).map((cells) => `<tr>${cells.join('')}</tr>`);
  return `<meta charset="utf-8"><table style="border-collapse:collapse">${body.join('')}</table>`;
}

/** The two forms of a table that Word and Excel paste: `text/html` and `text/plain`. */
export function tableToClipboard(table: TableDefinition): { html: string; text: string } {
  return { html: toHtml(table), text: toTsv(table) };
}
