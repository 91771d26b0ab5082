import { z } from 'zod';
import { wholeNumber } from '../../engine/inputs/fields';
import type { ArmReader } from '../endpoints/arm-reader';
import { byRow } from '../endpoints/option-flag';
import { ENDPOINT_FLAGS, ENDPOINT_OPTIONS } from '../endpoints/options-registry';
import { targetSchema } from '../endpoints/target';
import { columnLetter } from '../phrases';
import { readOptionsSchema } from '../source';

/** One of the keys of `roleLabels`. */
export type ColumnRole = string;

/** The roles that a column can have for this endpoint. */
export const roleLabels = ({ roles }: ArmReader): Record<ColumnRole, string> => ({
  trial: 'Trial name',
  ...Object.fromEntries(Object.entries(roles).map(([role, { label }]) => [role, label])),
  numeric: 'Numeric covariate',
  categorical: 'Categorical covariate',
  reference: 'Reference',
  notes: 'Notes',
  exclusion: 'Reason for exclusion',
  ignore: 'Leave out',
});

const filterSchema = z.object({ column: z.string(), value: z.string() });

/**
 * The user's corrections to what was detected. Rows are numbered as a spreadsheet shows them. A column is given by its
 * header, or by its position as in `#3`.
 */
export const importOptionsSchema = readOptionsSchema.extend({
  /** Absent for the default endpoint. */
  target: targetSchema.optional(),
  /** 0 when the table has no header. */
  headerRow: wholeNumber('The header row', 0, 1000).optional(),
  columns: z.record(z.string(), z.string()).optional(),
  /** Whether a row is read as a trial. */
  rows: byRow(z.boolean()),
  /** Keeps the rows that have, in each column named, one of the values given for it. Null stands for `allRows`. */
  where: z
    .union([filterSchema, z.array(filterSchema)])
    .nullable()
    .optional(),
  /** Every row is a control arm, whatever its arm is called. */
  allRows: z.boolean().optional(),
  /** What the table calls the control arm, in its headers, cells, trial names or headings. */
  controlArm: z.array(z.string()).optional(),
  /** The table has a column for each trial. */
  transpose: z.boolean().optional(),
  /** Texts to read in place of cells, by address such as B2. */
  cells: z
    .record(z.string().regex(/^[A-Z]{1,2}[1-9]\d*$/), z.string(), { error: 'A cell is given as in B2.' })
    .optional(),
  ...ENDPOINT_OPTIONS,
  /** Further cell texts that mean a missing covariate value. */
  missing: z.array(z.string()).optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;

export const columnKey = (index: number): string => `#${index + 1}`;

export const cellKey = (row: number, index: number): string => `${columnLetter(index)}${row}`;

export const filtersOf = ({ where }: ImportOptions): z.output<typeof filterSchema>[] => [where ?? []].flat();

/** The options that hold a value for each of some rows. */
const ROW_OPTIONS = [
  'rows',
  ...Object.entries(ENDPOINT_FLAGS).flatMap(([key, { rowExample }]) => (rowExample ? [key] : [])),
];

const byRowIn = (options: ImportOptions, key: string): object =>
  (options as Record<string, object | undefined>)[key] ?? {};

export const rowsNamedIn = (options: ImportOptions): number[] =>
  ROW_OPTIONS.flatMap((key) => Object.keys(byRowIn(options, key)).map(Number));

/** Adds an answer to the options so far. Choices about rows and columns lapse when the table itself changes. */
export function withAnswer(options: ImportOptions, answer: ImportOptions): ImportOptions {
  if ('sheet' in answer || 'delimiter' in answer || 'transpose' in answer)
    return {
      target: options.target,
      sheet: options.sheet,
      encoding: options.encoding,
      delimiter: options.delimiter,
      ...answer,
    };
  return {
    ...options,
    ...answer,
    columns: { ...options.columns, ...answer.columns },
    where: options.where === null ? null : [...filtersOf(options), ...filtersOf(answer)],
    cells: { ...options.cells, ...answer.cells },
    ...Object.fromEntries(ROW_OPTIONS.map((key) => [key, { ...byRowIn(options, key), ...byRowIn(answer, key) }])),
    missing: [...(options.missing ?? []), ...(answer.missing ?? [])],
  };
}
