/** Spreadsheets run a pasted cell that starts with one of these as a formula; a plain signed number is safe. */
const FORMULA = /^\s*[=+\-@]/;
const SIGNED_NUMBER = /^[+-][\d.,]+%?$/;
/** Spreadsheets would turn "3/12" or "1-2" into a date. */
const DATE_LIKE = /^\d+\s*[/:-]\s*\d+$/;
const KEEP_AS_TEXT = ` style="mso-number-format:'\\@'"`;

function pasteable(cell: string): string {
  const text = cell.replace(/[\t\r\n]+/g, ' ').replace(/^−(?=[\d.,]+%?$)/, '-');
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

function htmlCell(cell: string, tag: 'th' | 'td'): string {
  const text = cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `<${tag}${DATE_LIKE.test(cell) ? KEEP_AS_TEXT : ''}>${text}</${tag}>`;
}

const quoted = (cell: string): string => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell);

/** A header and rows as a plain HTML table for Word, and as tab-separated text. */
export function clipboardTable(header: readonly string[], rows: readonly string[][]): { html: string; text: string } {
  const lines = [header, ...rows].map((row) => row.map(pasteable));
  const htmlRows = lines.map(
    (row, index) => `<tr>${row.map((cell) => htmlCell(cell, index ? 'td' : 'th')).join('')}</tr>`,
  );
  return {
    html: `<meta charset="utf-8"><table border="1" cellspacing="0" cellpadding="4">${htmlRows.join('')}</table>`,
    text: lines.map((row) => row.map(quoted).join('\t')).join('\r\n'),
  };
}
