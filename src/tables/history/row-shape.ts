import { splitCountCell } from './count-cell';
import { filledWidth, type Table } from './table';
import type { SortedRow } from './trial-rows';

/** A delimiter too many or too few moves cells into the wrong columns; a stray pair of quotes hides rows in a cell. */
export function checkShape(
  { width, columns, rows, commaSeparated }: Table,
  { row, counts }: SortedRow,
  confirmed: boolean,
): void {
  if (width === null) return;
  const place = (text: string): { row: number; message: string } => ({
    row: row.row,
    message: `Row ${row.row} ${text}`,
  });
  const swallowed = (line: string): boolean => line.split(/[,;\t]/).filter((part) => splitCountCell(part)).length >= 2;
  if (filledWidth(row) > width) {
    const fix = 'A decimal comma, a thousands separator or a name with a comma needs quotation marks around its cell.';
    counts.problems = [place(`has ${filledWidth(row)} cells, but the header has ${width}. ${fix}`)];
    counts.questions = [];
  } else if (row.cells.some(({ text }) => text.includes('\n') && text.split('\n').some(swallowed))) {
    counts.problems.push(
      place('has a quoted cell that seems to hold other rows. Remove the stray quotation marks (").'),
    );
  } else if (
    commaSeparated &&
    !confirmed &&
    row.cells.length > width &&
    rows.some(({ cells }) => cells.length === width)
  ) {
    counts.questions.push({
      ...place(
        'has a comma more than the header. If a name or a number holds it, put quotation marks around that cell.',
      ),
      choices: [{ label: 'Its cells are in the right columns', answer: { rows: { [row.row]: true } } }],
    });
  } else if (columns.some(({ index, header }) => header !== '' && index >= row.cells.length)) {
    counts.notices.push(
      place(`has ${row.cells.length} cells, but the header has ${width}. The last were taken as empty.`),
    );
  }
}
