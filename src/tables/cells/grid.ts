export interface Cell {
  text: string;
  /** A workbook's number, spelled with a decimal point whatever the locale. */
  exact?: boolean;
  /** Copied from the top of a merged block. */
  merged?: boolean;
  indented?: boolean;
  /** Its text is struck through. */
  struck?: boolean;
  /** Digits stored as text, in a format whose superscripts cannot be seen: 501 may be 50 with a footnote. */
  mayHideMark?: boolean;
}

export interface GridRow {
  /** From 1, as a spreadsheet shows it. */
  row: number;
  cells: Cell[];
}

/** The rows of a sheet or a text that hold anything. */
export interface Grid {
  rows: GridRow[];
  /** Where a delimiter too many or too few shifts cells, the length of a row is evidence. */
  delimited: boolean;
  commaSeparated?: boolean;
  /** The header may lack a name for the first column, as R's write.table leaves it. */
  mayHaveRowNames?: boolean;
  hiddenRows?: number[];
}

const EMPTY: Cell = { text: '' };

export const cellAt = (row: GridRow, column: number | undefined): Cell => row.cells[column ?? -1] ?? EMPTY;
