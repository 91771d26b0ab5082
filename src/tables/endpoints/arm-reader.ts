import type { ArmData, Endpoint, Shape } from '../../engine/endpoints/endpoint';
import type { GridRow } from '../cells/grid';
import type { Candidate } from '../history/column-candidates';
import type { ColumnReading, RoleAssignment } from '../history/column-roles';
import type { MarkOf } from '../history/decimal-mark';
import type { HeaderMeaning } from '../history/header-names';
import type { ImportOptions } from '../history/import-options';
import type { Findings } from '../history/import-preview';
import type { Column, Table } from '../history/table';

/** What a column may hold of an arm's results. */
export interface ResultRole {
  label: string;
  /** Within a sentence: "patients", "SDs". */
  holds: string;
  isWhole?: boolean;
}

/** "The `of` of 3 trials were worked out `how`." */
export interface Conversion {
  of: string;
  how: string;
  example?: string;
}

/** A row's results and what is wrong with them, which matters only if the row turns out to be a trial. */
export interface RowArm<Data extends ArmData = ArmData> extends Findings {
  /** Null unless every field was read. */
  data: Data | null;
  patients?: number;
  /** The numbers that add up over subgroups, the arm's size first. */
  amounts: (number | undefined)[];
  /** How far rounding may have moved each amount. */
  slack?: number[];
  /** How its results read in a question. */
  shown: string;
  conversions: Conversion[];
  /** Where a spreadsheet has made a date of its counts. */
  dateIn?: Column;
}

export interface ArmReading<Data extends ArmData = ArmData> {
  /** One for each row below the header. */
  arms: RowArm<Data>[];
  /** What shows only across the trials, once it is known which rows they are. */
  compare?(trials: RowArm<Data>[], findings: Findings): void;
}

/** A column of the History table and of an export. */
export interface ArmField {
  /** The field of a trial whose faults are shown here. */
  name: string;
  label: string;
  /** Within a sentence. */
  noun: string;
  unit?: string;
  /** The import understands the unit, so an export states it. */
  isUnitRead?: boolean;
  kind: 'whole' | 'decimal';
  isOptional?: boolean;
  /** It goes by the plan's word for the outcome. */
  countsOutcomes?: boolean;
}

/** The texts of an arm's fields, with what was typed in another form converted where that is beyond doubt. */
export interface Entered {
  texts: string[];
  /** Says what was converted. */
  note?: string;
  /** Why the text of a field could not be converted. */
  doubt?: [field: number, message: string];
}

/** NaN for a text that is no such number. */
export type ReadTyped = (text: string, kind: ArmField['kind']) => number;

/** An arm as it is typed and exported. */
export interface ArmEntry<Data extends ArmData = ArmData> {
  fields: ArmField[];
  /** What each trial needs beside its name, and the other forms in which it may be typed. */
  needs(outcomes: string): string;
  hint?: string;
  numbers(arm: Data): (number | null)[];
  arm(numbers: (number | null)[]): Data;
  enter(texts: string[], read: ReadTyped): Entered;
  /** A fault of the engine's, in the words of these fields. */
  reword?(fault: string, outcomes: string): string;
}

/** The analyses of a Cochrane review that hold this endpoint. */
export interface ReviewKind {
  /** RevMan 5's data type, and the columns of its results; null where a review has none. */
  type: RegExp | null;
  columns: RegExp | null;
  /** "events" */
  holds: string;
  /** Says that the analyses with these titles are of another kind. */
  refusal(titles: string): string;
}

/** All that the import, the export and the History table need to know of an endpoint. */
export interface ArmReader<S extends Shape = Shape> {
  endpoint: Endpoint<S>;
  /** What a table holds, and the choice that reads it, for a message: "means with their SDs", "a continuous endpoint", "results". */
  words: { data: string; choice: string; numbers: string };
  roles: Record<string, ResultRole>;
  /** What a header says when every word of it is known; null for a covariate. */
  meaningOf(header: string): HeaderMeaning | null;
  /** The result that a header names, even among unknown words. */
  resultIn(header: string): HeaderMeaning | null;
  candidates(table: Table): Candidate[];
  /** Gives the results' roles to the control arm's columns, or asks. */
  assignRoles(assignment: RoleAssignment): void;
  holdsResult(row: GridRow, column: Column): boolean;
  read(table: Table, columns: ColumnReading, markOf: MarkOf, options: ImportOptions): ArmReading<S['trial']>;
  review: ReviewKind;
  entry: ArmEntry<S['trial']>;
  /** "17 / 43" */
  brief(arm: S['trial']): string;
  /** "17 of 43 patients" */
  full(arm: S['trial']): string;
  /** Follows "Read 4 trials with". */
  total(arms: S['trial'][]): string;
}
