import { InputError } from '../core/input-error';
import { LIMITS } from '../engine/inputs/limits';
import { grouped } from '../core/phrases';

const MEGABYTE = 2 ** 20;

export const FILE_LIMITS = {
  /** Also of a workbook or a compressed file once it is unpacked. */
  bytes: 200 * MEGABYTE,
  /** XLS, XLSB and HTML, which the spreadsheet library builds whole before they can be measured. */
  oldWorkbookBytes: 6 * MEGABYTE,
  /** As in Excel. */
  cellCharacters: 32_767,
  /** Empty ones too, which a spreadsheet may save by the million. */
  lines: 3_000_000,
  sheets: 1_000,
  sharedTexts: 2_000_000,
  merges: 250_000,
  formats: 200_000,
} as const;

export interface TableLimits {
  /** Those that hold anything, the header included. */
  rows: number;
  columns: number;
  /** Rows times columns. */
  cells: number;
  characters: number;
  /** Of a table as text. */
  bytes: number;
  /** Ends the refusal of a table that is too long. */
  fewerRows: string;
}

/** A history's file may hold notes and other arms besides its trials. */
export const HISTORY_LIMITS: TableLimits = {
  rows: 5_000,
  columns: 250,
  cells: 250_000,
  characters: 5_000_000,
  bytes: 40 * MEGABYTE,
  fewerRows: `, and a history holds at most ${LIMITS.trials} trials. It needs one row for each trial, not for each patient.`,
};

export const PATIENT_LIMITS: TableLimits = {
  rows: 2_000_000,
  columns: 10_000,
  cells: 30_000_000,
  characters: 210_000_000,
  bytes: FILE_LIMITS.bytes,
  fewerRows: '. Save only the parameter and the visit that you need.',
};

const SAVE_LESS = 'Save only the rows and columns that you need.';

export function tooLarge(subject: string, bytes: number | null, most: number, advice = SAVE_LESS): InputError {
  const size = bytes === null ? 'too large' : `${grouped(Math.ceil(bytes / MEGABYTE))} MB`;
  return new InputError(`${subject} is ${size}; the limit is ${most / MEGABYTE} MB. ${advice}`);
}

export function refuseLargeFile(subject: string, bytes: number, most: number = FILE_LIMITS.bytes): void {
  if (bytes > most) throw tooLarge(subject, bytes, most);
}

export function refuseMore(count: number, most: number, things: string, advice = SAVE_LESS): void {
  if (count > most) throw new InputError(`The file has more than ${grouped(most)} ${things}. ${advice}`);
}

export function refuseLongCell(length: number): void {
  refuseMore(length, FILE_LIMITS.cellCharacters, 'characters in one cell', 'Shorten it, or remove its column.');
}

/** Measures a table as its rows go by, and refuses it as soon as it passes a limit. */
export class TableSize {
  rows = 0;
  columns = 0;
  characters = 0;

  constructor(private readonly limits: TableLimits) {}

  /** Makes room for a column, counted from 1. */
  widen(columns: number): void {
    if (columns <= this.columns) return;
    this.columns = columns;
    if (columns > this.limits.columns)
      throw new InputError(
        `The table has more than ${grouped(this.limits.columns)} columns. Remove those that you do not need.`,
      );
  }

  /** Adds `count` rows that each hold this many characters. */
  addRows(count: number, characters = 0): void {
    const { limits } = this;
    this.rows += count;
    this.characters += count * characters;
    if (this.rows > limits.rows)
      throw new InputError(`The table has more than ${grouped(limits.rows)} rows${limits.fewerRows}`);
    refuseMore(this.rows * this.columns, limits.cells, 'cells in its rows and columns');
    refuseMore(this.characters, limits.characters, 'characters in its cells');
  }
}
