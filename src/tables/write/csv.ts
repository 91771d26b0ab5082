import Papa from 'papaparse';

/** A number is written as a number and a string as text; null leaves the cell empty. */
export type OutputCell = string | number | null;

/** Text that a spreadsheet would run as a formula. */
const FORMULA_START = /^[=+\-@\t\r]/;

function delimited(rows: OutputCell[][], delimiter: string): string {
  // Quoting all separators keeps a cell whole in a spreadsheet that expects another one.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  return Papa.unparse(rows, { delimiter, newline: '\r\n', escapeFormulae: FORMULA_START, quotes });
}

/** CSV for a UTF-8 file, with the byte-order mark that Excel needs. Text that starts like a formula gets an apostrophe. */
export function toCsv(rows: OutputCell[][]): string {
  return `\uFEFF${delimited(rows, ',')}\r\n`;
}

/** The same for the clipboard. */
export function toTsv(rows: OutputCell[][]): string {
  return delimited(rows, '\t');
}
