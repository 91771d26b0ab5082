import { InputError } from '../../../core/input-error';

export interface NumberFormat {
  kind: 'number' | 'percent' | 'date';
  /** The decimals that are always shown. */
  decimals: number;
  /** As Excel writes it, such as mmm-yy; empty where the workbook has no such code. */
  code: string;
}

export interface SheetCell {
  /** The stored value, never the rounded one on display. A date counts days as Excel does, from 1900. */
  value: string | number;
  format?: NumberFormat;
  indented?: boolean;
  /** Its text is struck through. */
  struck?: boolean;
  /** Digits stored as text, in a format whose superscripts cannot be seen. */
  mayHideMark?: boolean;
  /** Copied from the first cell of a merged block: down its first column, or across to the others. */
  merged?: 'down' | 'across';
}

export interface SheetRow {
  /** From 1, as a spreadsheet shows it. */
  row: number;
  /** With holes for empty cells, and ending with a filled one. */
  cells: (SheetCell | undefined)[];
  hidden: boolean;
  /** How many rows in a run are the same as this one. */
  times: number;
}

/** Rows count from 1 and columns from 0; both ends are inside the block. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** A sheet of any format. Nothing is read until it is asked for, and nothing read is kept. */
export interface StoredSheet {
  name: string;
  hidden: boolean;
  /** The rows that hold anything. `widen` hears of each filled column before room is made for it. */
  rows(widen: (columns: number) => void): Iterable<SheetRow>;
  /** Null while they are not known: some formats give them among the rows. */
  merges(): Merge[] | null;
}

export const damagedWorkbook = (name: string): InputError =>
  new InputError(`${name} is damaged or is not a workbook. Open it in a spreadsheet and save it as XLSX or CSV.`);

export const protectedWorkbook = (name: string): InputError =>
  new InputError(`${name} is protected by a password. Save a copy without one.`);
