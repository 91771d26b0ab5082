import { z } from 'zod';
import { InputError } from '../../core/input-error';
import { numberText, readings } from '../cells/numbers';
import { decodeText, encodingNotices } from '../files/decode-text';
import type { SourceFile } from '../files/source-file';
import type { ReadOptions } from '../source';
import { uniqueNames, type Dataset, type Value } from './dataset';
import { measureJson, notDatasetJson } from './measure-json';

const NUMERIC_TYPE = /^(decimal|float|double|integer)$/;
const LONGEST_METADATA = 2 ** 23;

const columnsSchema = z.array(
  z.object({
    name: z.string(),
    label: z.string().nullish(),
    dataType: z.string().nullish() /** Version 1.0's name for it. */,
    type: z.string().nullish(),
    displayFormat: z.string().nullish(),
  }),
);
// Rows are checked by hand: there may be millions of cells.
const rowsSchema = z.custom<unknown[]>(Array.isArray).default([]);
const records = z.number().optional();

const currentSchema = z.object({ records, columns: columnsSchema, rows: rowsSchema });
const groupsSchema = z.object({
  itemGroupData: z.record(z.string(), z.object({ records, items: columnsSchema, itemData: rowsSchema })),
});
const firstVersionSchema = z.union([
  z.object({ clinicalData: groupsSchema }).transform(({ clinicalData }) => clinicalData),
  z.object({ referenceData: groupsSchema }).transform(({ referenceData }) => referenceData),
]);

/** One document, or the newline-delimited form: the metadata on the first line, then a row on each. */
function parseJson(name: string, text: string): unknown {
  try {
    if (!/^[^\n]*\}\s*\n\s*\[/.test(text.slice(0, LONGEST_METADATA).trimStart())) return JSON.parse(text);
    const [metadata, ...rows] = text.split('\n').flatMap((line) => (line.trim() === '' ? [] : [JSON.parse(line)]));
    return { ...metadata, rows };
  } catch {
    // The parser's own message would quote patients' data.
    throw new InputError(`${name} is not valid JSON: it is damaged or cut short. Copy or export it again.`);
  }
}

function contentOf(name: string, json: unknown): z.output<typeof currentSchema> {
  const current = currentSchema.safeParse(json);
  if (current.success) return current.data;
  const groups = Object.values(firstVersionSchema.safeParse(json).data?.itemGroupData ?? {});
  if (groups.length === 1) return { records: groups[0].records, columns: groups[0].items, rows: groups[0].itemData };
  throw notDatasetJson(name);
}

/** CDISC Dataset-JSON 1.0 or 1.1. */
export async function readDatasetJson(file: SourceFile, options: ReadOptions): Promise<Dataset> {
  const { name } = file;
  const { text, ...encoding } = await decodeText(file, options.encoding, (pieces) => measureJson(name, pieces));
  const { records, columns, rows } = contentOf(name, parseJson(name, text));
  if (records !== undefined && records !== rows.length)
    throw new InputError(`${name} declares ${records} records but holds ${rows.length}. Export it again.`);
  const uneven = rows.findIndex((row) => !Array.isArray(row) || row.length !== columns.length);
  if (uneven >= 0)
    throw new InputError(
      `Record ${uneven + 1} of ${name} does not have the ${columns.length} values declared. Export it again.`,
    );

  const names = uniqueNames(columns.map((column) => column.name));
  const toValue = (cell: unknown, isNumeric: boolean): Value => {
    if (cell === null || typeof cell === 'number') return cell;
    if (typeof cell !== 'string') return JSON.stringify(cell);
    // Decimals travel as strings, always with a point, and SAS pads them to their format's width.
    return (isNumeric ? readings(numberText(cell)).point?.value : undefined) ?? cell;
  };
  return {
    sheets: [],
    sheet: null,
    rows: rows.length,
    variables: columns.map(({ label }, index) => ({ name: names[index], label: label ?? '' })),
    encoding: encoding.encoding,
    storedAsFractions: names.filter((_, index) => /^percent/i.test(columns[index].displayFormat ?? '')),
    column(index) {
      const isNumeric = NUMERIC_TYPE.test(columns[index].dataType ?? columns[index].type ?? '');
      return (rows as unknown[][]).map((row) => toValue(row[index], isNumeric));
    },
    notices: encodingNotices(encoding),
  };
}
