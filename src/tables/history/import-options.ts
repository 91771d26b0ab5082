import { z } from 'zod';
import { wholeNumber } from '../../engine/inputs/fields';
import { LIMITS } from '../../engine/inputs/limits';
import { columnLetter } from '../phrases';
import { readOptionsSchema } from '../source';

export const COLUMN_ROLES = [
  'trial',
  'patients',
  'responders',
  'non-responders',
  'rate',
  'numeric',
  'categorical',
  'reference',
  'notes',
  'exclusion',
  'ignore',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const ROLE_LABELS: Record<ColumnRole, string> = {
  trial: 'Trial name',
  patients: 'Patients',
  responders: 'Responders',
  'non-responders': 'Non-responders',
  rate: 'Response rate',
  numeric: 'Numeric covariate',
  categorical: 'Categorical covariate',
  reference: 'Reference',
  notes: 'Notes',
  exclusion: 'Reason for exclusion',
  ignore: 'Leave out',
};

export type RateScale = 'percent' | 'proportion';

const rowKey = z.string().regex(/^[1-9]\d*$/);
const badRow = { error: 'A row is given by its number, from 1.' };
const filterSchema = z.object({ column: z.string(), value: z.string() });
const roleSchema = z.enum(COLUMN_ROLES, { error: `A column's role must be one of ${COLUMN_ROLES.join(', ')}.` });

/**
 * The user's corrections to what was detected. Rows are numbered as a spreadsheet shows them. A column is given by its
 * header, or by its position as in `#3`.
 */
export const importOptionsSchema = readOptionsSchema.extend({
  /** 0 when the table has no header. */
  headerRow: wholeNumber('The header row', 0, 1000).optional(),
  columns: z.record(z.string(), roleSchema).optional(),
  /** Whether a row is read as a trial. */
  rows: z.record(rowKey, z.boolean(), badRow).optional(),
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
  rateScale: z.enum(['percent', 'proportion'], { error: 'The rate scale must be percent or proportion.' }).optional(),
  /** The least number of decimals that rates were rounded to; spreadsheets drop trailing zeros. */
  rateDecimals: wholeNumber('The number of decimals', 0, 10).optional(),
  /** By row, where a rate does not settle the count. */
  responders: z.record(rowKey, wholeNumber('Responders', 0, LIMITS.patientsPerArm), badRow).optional(),
  /** Further cell texts that mean a missing covariate value. */
  missing: z.array(z.string()).optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;

export const columnKey = (index: number): string => `#${index + 1}`;

export const cellKey = (row: number, index: number): string => `${columnLetter(index)}${row}`;

export const filtersOf = ({ where }: ImportOptions): z.output<typeof filterSchema>[] => [where ?? []].flat();

/** Adds an answer to the options so far. Choices about rows and columns lapse when the table itself changes. */
export function withAnswer(options: ImportOptions, answer: ImportOptions): ImportOptions {
  if ('sheet' in answer || 'delimiter' in answer || 'transpose' in answer)
    return { sheet: options.sheet, encoding: options.encoding, delimiter: options.delimiter, ...answer };
  return {
    ...options,
    ...answer,
    columns: { ...options.columns, ...answer.columns },
    where: options.where === null ? null : [...filtersOf(options), ...filtersOf(answer)],
    cells: { ...options.cells, ...answer.cells },
    rows: { ...options.rows, ...answer.rows },
    responders: { ...options.responders, ...answer.responders },
    missing: [...(options.missing ?? []), ...(answer.missing ?? [])],
  };
}
