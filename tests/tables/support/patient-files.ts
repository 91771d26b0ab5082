import { strToU8, zipSync } from 'fflate';
import { sourceFile } from '../../../src/tables/files/source-file';
import { readDataset } from '../../../src/tables/patients/read-dataset';
import { columnLetter } from '../../../src/tables/phrases';

export type Row = (string | number | null)[];

export interface Patients {
  names: string[];
  rows: Row[];
}

/** Of every 60 subjects, 20 are on placebo: 18 in the ITT population, of whom 5 respond and 4 have a blank. */
export function subjects(count: number): Patients {
  const rows = Array.from({ length: count }, (_, index): Row => {
    const [arm, turn] = [index % 3, Math.floor(index / 3) % 20];
    const response = turn < 5 + 3 * arm ? 'Y' : turn < 14 ? 'N' : '';
    return [
      `S-${String(index).padStart(6, '0')}`,
      ['Placebo', 'Low dose', 'High dose'][arm],
      turn < 18 ? 'Y' : 'N',
      response,
      40.5 + turn,
      turn % 3 ? 'F' : 'M',
    ];
  });
  return { names: ['USUBJID', 'TRT01P', 'ITTFL', 'RESPFL', 'AGE', 'SEX'], rows };
}

export const asCsv = ({ names, rows }: Patients): Buffer =>
  Buffer.from([names, ...rows].map((row) => row.join(',')).join('\r\n'));

export const asDatasetJson = ({ names, rows }: Patients): Buffer =>
  Buffer.from(
    JSON.stringify({
      datasetJSONVersion: '1.1.0',
      records: rows.length,
      columns: names.map((name) => ({ name, label: `Label of ${name}` })),
      rows,
    }),
  );

/** The parts of a workbook around one sheet's XML. */
export function packXlsx(sheet: string, strings = ''): Buffer {
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="ADSL" sheetId="1" r:id="rId1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="rId1" Type="${type}/worksheet" Target="worksheets/sheet1.xml"/><Relationship Id="rId2" Type="${type}/sharedStrings" Target="/xl/sharedStrings.xml"/></Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/worksheets/sheet1.xml': sheet,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 }),
  );
}

/** Laid out as Excel does it. Written by hand, because the library needs too long for the benchmark's rows. */
export function asXlsx({ names, rows }: Patients): Buffer {
  const strings = new Map<string, number>();
  const cell = (value: Row[number], reference: string): string => {
    if (value === null || value === '') return '';
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `<c r="${reference}" t="s"><v>${strings.get(value)}</v></c>`;
  };
  const xml = [names, ...rows].map(
    (row, at) =>
      `<row r="${at + 1}">${row.map((value, index) => cell(value, columnLetter(index) + (at + 1))).join('')}</row>`,
  );
  const items = [...strings.keys()].map((text) => `<si><t>${text}</t></si>`);
  return packXlsx(`<worksheet><sheetData>${xml.join('')}</sheetData></worksheet>`, items.join(''));
}

export function ibmBytes(value: number | null): Buffer {
  const bytes = Buffer.alloc(8);
  if (value === null) bytes.write('.');
  if (!value) return bytes;
  let [fraction, exponent] = [Math.abs(value), 64];
  for (; fraction >= 1; exponent++) fraction /= 16;
  for (; fraction < 1 / 16; exponent--) fraction *= 16;
  bytes.writeBigUInt64BE(BigInt(fraction * 2 ** 56));
  bytes[0] = exponent | (value < 0 ? 0x80 : 0);
  return bytes;
}

const record = (text: string): Buffer => Buffer.from(text.padEnd(80));
const header = (kind: string, digits = '0'.repeat(30)): Buffer =>
  record(`HEADER RECORD*******${kind.padEnd(8)}HEADER RECORD!!!!!!!${digits}`);
const padded = (length: number): Buffer => Buffer.alloc(80 * Math.ceil(length / 80), ' ');

function xptMember(name: string, { names, rows }: Patients): Buffer[] {
  const numeric = names.map((_, index) => rows.some((row) => typeof row[index] === 'number'));
  const lengths = names.map((_, index) =>
    numeric[index] ? 8 : rows.reduce((most, row) => Math.max(most, String(row[index] ?? '').length), 1),
  );
  const entries = padded(140 * names.length).fill(0, 0, 140 * names.length);
  names.forEach((variable, index) => {
    entries.writeUInt16BE(numeric[index] ? 1 : 2, 140 * index);
    entries.writeUInt16BE(lengths[index], 140 * index + 4);
    entries.write(variable.padEnd(8) + `Label of ${variable}`.padEnd(40), 140 * index + 8);
  });
  const data = padded(rows.length * lengths.reduce((sum, length) => sum + length));
  let at = 0;
  for (const row of rows)
    row.forEach((value, index) => {
      if (numeric[index]) ibmBytes(value as number | null).copy(data, at);
      else data.write(String(value ?? ''), at, 'latin1');
      at += lengths[index];
    });
  return [
    header('MEMBER', '000000000000000001600000000140'),
    header('DSCRPTR'),
    record(`SAS     ${name.padEnd(8)}SASDATA`),
    record(''),
    header('NAMESTR', `000000${String(names.length).padStart(4, '0')}`.padEnd(30, '0')),
    entries,
    header('OBS'),
    data,
  ];
}

export function asXpt(patients: Patients, others: Record<string, Patients> = {}): Buffer {
  const members = Object.entries({ ADSL: patients, ...others }).flatMap(([name, member]) => xptMember(name, member));
  return Buffer.concat([header('LIBRARY'), record('SAS     SAS     SASLIB'), record(''), ...members]);
}

export const WRITERS = { csv: asCsv, xlsx: asXlsx, xpt: asXpt, 'dataset-json': asDatasetJson };

export async function columns(content: string | Buffer, options = {}) {
  const dataset = await readDataset(sourceFile('patients', Buffer.from(content)), options);
  return Object.fromEntries(dataset.variables.map(({ name }, index) => [name, dataset.column(index)]));
}
