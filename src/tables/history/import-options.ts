import { z } from 'zod';
import { wholeNumber } from '../../engine/inputs/fields';
import { LIMITS } from '../../engine/inputs/limits';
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
  /** Keeps the rows with this value in this column, for a table with a row for each arm. Null keeps them all. */
  where: z.object({ column: z.string(), value: z.string() }).nullable().optional(),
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

/** Adds an answer to the options so far. Choices about rows and columns lapse when the table itself changes. */
export function withAnswer(options: ImportOptions, answer: ImportOptions): ImportOptions {
  if ('sheet' in answer || 'delimiter' in answer)
    return { sheet: options.sheet, encoding: options.encoding, delimiter: options.delimiter, ...answer };
  return {
    ...options,
    ...answer,
    columns: { ...options.columns, ...answer.columns },
    rows: { ...options.rows, ...answer.rows },
    responders: { ...options.responders, ...answer.responders },
    missing: [...(options.missing ?? []), ...(answer.missing ?? [])],
  };
}
