import { deflateSync, gzipSync } from 'node:zlib';
import { CFB } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { columnLetter } from '../../../src/tables/phrases';
import { asXpt, packXlsx } from './patient-files';

export interface Oversized {
  /** `large` asks for the worst that fits the 200 MB of a file; tests take just enough to pass the limit. */
  make(large: boolean): Buffer;
  /** The refusal as a history and as a patient file; null where a history is never read from such a file. */
  history: RegExp | null;
  patients: RegExp;
  /** Passing a patient file's limit would make a slow test. */
  patientsOnlyWhenLarge?: boolean;
}

const MEGABYTE = 2 ** 20;
const [WIDE, LONG, CELLS] = [/more than [\d,]+ columns/, /more than [\d,]+ rows/, /more than [\d,]+ cells/];
const [HUGE_CELL, BYTES] = [/32,767 characters/, /the limit is \d+ MB/];
const OR_BYTES = (reason: RegExp) => new RegExp(`${reason.source}|${BYTES.source}`);
const both = (reason: RegExp) => ({ history: reason, patients: reason });
const asText = (reason: RegExp) => ({ history: OR_BYTES(reason), patients: reason });

/** The piece, repeated to fill this many megabytes. */
const filling = (piece: string, megabytes: number) => piece.repeat(Math.floor((megabytes * MEGABYTE) / piece.length));
const numbered = (count: number, piece: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index + 1)).join('');

const text = (content: string) => Buffer.from(content);
const xlsx = (rows: string, after = '', strings = '') =>
  packXlsx(`<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`, strings);
const ONE = '<c><v>1</v></c>';
const ods = (rows: string) =>
  Buffer.from(
    zipSync({ 'content.xml': strToU8(`<office:spreadsheet><table:table>${rows}</table:table></office:spreadsheet>`) }),
  );
const odsRow = (rows: number, columns: number) =>
  `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}" office:value="1"/></table:table-row>`;
/** Rows of 250 numbers, each a MulRk record. */
function xls(rows: number): Buffer {
  const record = Buffer.alloc(4 + 6 + 6 * 250);
  record.writeUInt16LE(0xbd, 0);
  record.writeUInt16LE(record.length - 4, 2);
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, 'Workbook', Buffer.concat(Array(rows).fill(record)));
  return CFB.write(container, { type: 'buffer' });
}
const json = (rows: string) => text(`{"columns":[{"name":"A"}],"rows":[${rows}[1]]}`);
const html = (rows: string) => text(`<html><table>${rows}</table></html>`);

export const OVERSIZED: Record<string, Oversized> = {
  'CSV, a header of many cells': { make: (large) => text(filling('a,', large ? 120 : 0.1)), ...asText(WIDE) },
  'CSV, a header of empty cells': { make: (large) => text(`a${filling(',', large ? 199 : 0.1)}`), ...asText(WIDE) },
  'CSV, one huge cell': { make: (large) => text(`a,b\n€${filling('x', large ? 199 : 0.1)}`), ...asText(HUGE_CELL) },
  'CSV, an open quotation mark': {
    make: (large) => text(`a,b\n"${filling('1,2\n', large ? 199 : 0.1)}`),
    ...asText(HUGE_CELL),
  },
  'CSV, many rows': {
    make: (large) => text(filling(large ? `€,${'x'.repeat(90)}\n` : '1\n', large ? 190 : 4)),
    ...asText(LONG),
  },
  'CSV, many empty lines': { make: (large) => text(`a,b${filling('\n', large ? 199 : 3)}`), ...asText(/lines/) },
  'CSV, many cells': {
    make: (large) =>
      text(large ? filling(`${'12345,'.repeat(99)}1\n`, 199) : `${'a,'.repeat(9999)}a\n${'1,1\n'.repeat(3001)}`),
    history: OR_BYTES(WIDE),
    patients: CELLS,
  },
  'text, a line of many words': { make: (large) => text(filling('a ', large ? 39 : 0.1)), ...both(/columns|32,767/) },
  'XLSX, 4,000 rows that reach XFD': {
    make: () => xlsx(numbered(4000, (row) => `<row>${ONE}<c r="XFD${row}"><v>1</v></c></row>`)),
    ...both(WIDE),
  },
  'XLSX, far cells in many rows': {
    make: () => xlsx(numbered(4000, (row) => `<row><c r="${columnLetter(9000)}${row}"><v>1</v></c></row>`)),
    history: WIDE,
    patients: CELLS,
  },
  'XLSX, many rows': {
    make: (large) => xlsx(large ? filling(`<row>${ONE.repeat(5)}</row>`, 199) : `<row>${ONE}</row>`.repeat(5001)),
    ...both(LONG),
    patientsOnlyWhenLarge: true,
  },
  'XLSX, one huge cell': {
    make: (large) => xlsx(`<row><c t="inlineStr"><is><t>${filling('x', large ? 199 : 0.1)}</t></is></c></row>`),
    ...both(HUGE_CELL),
  },
  'XLSX, many shared texts': {
    make: (large) => xlsx('', '', filling('<si/>', large ? 199 : 10)),
    ...both(/different texts/),
  },
  'XLSX, a long shared text in every cell': {
    make: () => xlsx('<row><c t="s"><v>0</v></c></row>'.repeat(7000), '', `<si><t>${'x'.repeat(32_000)}</t></si>`),
    ...both(/characters in its cells/),
  },
  'XLSX, a long text merged over the sheet': {
    make: () =>
      xlsx(
        `<row><c t="s"><v>0</v></c><c r="CV1"><v>1</v></c></row>${'<row><c r="CV2"><v>1</v></c></row>'.repeat(99)}`,
        '<mergeCell ref="A1:CU1048576"/>',
        `<si><t>${'x'.repeat(32_000)}</t></si>`,
      ),
    ...both(/characters in its cells/),
  },
  'XLSX, merges that overlap': {
    make: (large) => xlsx(`<row>${ONE}</row>`, '<mergeCell ref="A1:XFD1048576"/>'.repeat(large ? 250_000 : 2)),
    ...both(/overlap at A1/),
  },
  'XLSX, many merges': {
    make: (large) => xlsx(`<row>${ONE}</row>`, filling('<mergeCell ref="A1:B1"/>', large ? 199 : 6)),
    ...both(/merged blocks/),
  },
  'ODS, a cell repeated over the sheet': { make: () => ods(odsRow(1e6, 1e9)), ...both(WIDE) },
  'ODS, a row repeated': { make: () => ods(odsRow(1e9, 3)), ...both(LONG) },
  'ODS, many repeated blocks': { make: () => ods(odsRow(1000, 200).repeat(200)), ...both(CELLS) },
  'HTML, many cells': { make: (large) => html(filling('<tr><td>1</td></tr>', large ? 5.9 : 3)), ...both(CELLS) },
  'HTML, a giant merge': {
    make: () => html('<tr><td rowspan="9999999" colspan=9999999>1</td></tr>'),
    ...both(/merged cells/),
  },
  'HTML, many merges': { make: () => html('<tr><td colspan="2">1</td></tr>'.repeat(9000)), ...both(/merged blocks/) },
  'XLS, a large file': {
    make: (large) => Buffer.alloc((large ? 199 : 9) * MEGABYTE, 'd0cf11e0', 'hex'),
    ...both(BYTES),
  },
  'XLS, many cells': { make: () => xls(2000), ...both(CELLS) },
  'gzip that expands': {
    make: () => Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(MEGABYTE, 'a')))),
    history: /compressed/,
    patients: BYTES,
  },
  'Dataset-JSON, compressed, many rows': {
    make: (large) => deflateSync(json(filling('[1],', large ? 199 : 8))),
    history: null,
    patients: LONG,
  },
  'Dataset-JSON, a wide row': {
    make: (large) => json(`[${filling('1,', large ? 199 : 0.1)}1],`),
    history: null,
    patients: WIDE,
  },
  'Dataset-JSON, many variables': {
    make: (large) => text(`{"columns":[${filling('{"name":"A"},', large ? 199 : 0.2)}{}]}`),
    history: null,
    patients: WIDE,
  },
  'Dataset-JSON, one huge value': {
    make: (large) => json(`["${filling('x', large ? 199 : 0.1)}"],`),
    history: null,
    patients: HUGE_CELL,
  },
  'Dataset-JSON, deep nesting': {
    make: (large) => json(filling('[', large ? 199 : 0.1)),
    history: null,
    patients: /not a CDISC/,
  },
  'Dataset-JSON, claiming 10¹² records': {
    make: (large) =>
      text(
        `{"records":1e12,"columns":[{"name":"A"}],"rows":[${filling(`["€${'x'.repeat(200)}"],`, large ? 190 : 0)}[1]]}`,
      ),
    history: null,
    patients: LONG,
  },
  'XPT, many rows': {
    make: (large) =>
      Buffer.concat([asXpt({ names: ['A'], rows: [] }), Buffer.alloc(80 * (large ? 2_600_000 : 30_000), 'x')]),
    history: null,
    patients: LONG,
  },
  'XPT, claiming 9,999 variables': {
    make: () =>
      text(
        asXpt({ names: ['A'], rows: [] })
          .toString()
          .replace('!0000000001', '!0000009999'),
      ),
    history: null,
    patients: /damaged/,
  },
};
