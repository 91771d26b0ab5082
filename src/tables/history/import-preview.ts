import type { ArmData } from '../../engine/endpoints/endpoint';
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

export interface Choice {
  label: string;
  answer: ImportOptions;
}

export const MOST_CHOICES = 12;

/** Something ambiguous. The import waits for one of the choices to be added to its options. */
export interface Question extends Finding {
  /** The likeliest first. */
  choices: Choice[];
  /** Any other count for its row may be given too, under the option that the choices set. */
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
  /** Where the control's columns differ from row to row, those of this one. */
  readFrom?: number[];
  /** The results as read; null when they could not be. */
  counts: ArmData | null;
}

export interface TablePreview extends Findings {
  /** 0 when the table has no header. */
  headerRow: number;
  /** The file has a column for each trial, and rows and columns here are those of the table once turned. */
  transposed: boolean;
  /** Those that hold anything. */
  columns: PreviewColumn[];
  /** Those below the header that hold anything. */
  rows: PreviewRow[];
  /** What was read, in sentences: the trials and patients, the arm, the columns, the first row. Empty without a history. */
  summary: string[];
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

/** Adds a question; with nothing to choose from, it is a problem. */
export function ask(message: string, choices: Choice[], findings: Findings): void {
  if (choices.length > 0) findings.questions.push({ message, choices: choices.slice(0, 2 * MOST_CHOICES) });
  else findings.problems.push({ message });
}
