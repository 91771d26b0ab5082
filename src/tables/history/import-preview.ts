import type { History } from '../../engine/inputs/history';
import type { Delimiter, Source } from '../source';
import type { ColumnRole, ImportOptions } from './import-options';

/** Something to tell the user about a file. The message names its own row and column. */
export interface Finding {
  message: string;
  /** From 1, as a spreadsheet shows it. */
  row?: number;
  /** From 0. */
  column?: number;
  /** Set when it matters only if this covariate is used. */
  covariate?: string;
}

/** Something ambiguous. The import waits for one of the choices to be added to its options. */
export interface Question extends Finding {
  choices: { label: string; answer: ImportOptions }[];
  /** Any other count of responders for its row may be given too. */
  takesCount?: boolean;
}

export interface Findings {
  questions: Question[];
  problems: Finding[];
  /** What was left out or interpreted. Notices stop nothing. */
  notices: Finding[];
}

export interface PreviewColumn {
  index: number;
  header: string;
  role: ColumnRole;
  /** The name of the covariate that it becomes. */
  covariate?: string;
}

export interface PreviewRow {
  row: number;
  cells: string[];
  /** Why the row is not read as a trial; null when it is. */
  leftOut: string | null;
  /** The counts as read; null when they could not be. */
  counts: { responders: number; patients: number } | null;
}

export interface TablePreview extends Findings {
  /** 0 when the table has no header. */
  headerRow: number;
  /** Those that hold anything. */
  columns: PreviewColumn[];
  /** Those below the header that hold anything. */
  rows: PreviewRow[];
  /** Null while a question or a problem stands. */
  history: History | null;
}

export interface ImportPreview extends TablePreview {
  source: Source;
  /** Empty for text. */
  sheets: string[];
  sheet: string | null;
  /** Null for a workbook. */
  encoding: string | null;
  delimiter: Delimiter | null;
}
