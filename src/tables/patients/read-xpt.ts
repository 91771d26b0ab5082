import { isAscii, isUtf8 } from 'node:buffer';
import { decoderFor, encodingNotices, guessEncoding } from '../files/decode-text';
import type { SourceFile } from '../files/source-file';
import { FILE_LIMITS, PATIENT_LIMITS, refuseMore, TableSize } from '../limits';
import type { ReadOptions } from '../source';
import { chooseSheet, type SheetRequest } from './choose-sheet';
import { uniqueNames, type Dataset, type Value } from './dataset';
import { splitMembers, type Field, type Layout } from './xpt-layout';
import { countRows, damagedTransport } from './xpt-rows';

/** Enough different texts to tell an encoding by. */
const SAMPLE_TEXTS = 1000;

/** An IBM hexadecimal float of 2 to 8 bytes: a sign, a power of 16 in excess 64, and a fraction. */
export function ibmNumber(bytes: Buffer, start: number, length: number): number | null {
  let fraction = 0;
  for (let index = length - 1; index > 0; index--) fraction = (fraction + bytes[start + index]) / 256;
  const first = bytes[start];
  // The missing values . and ._ and .A to .Z are that character followed by zeros.
  if (fraction === 0) return /[._A-Z]/.test(String.fromCharCode(first)) ? null : 0;
  return (first & 0x80 ? -fraction : fraction) * 16 ** ((first & 0x7f) - 64);
}

/** The different names, labels and values that are not ASCII. */
function foreignTexts({ fields, data, rowLength }: Layout, rows: number): Buffer {
  const texts = new Set<string>();
  for (const text of fields.flatMap(({ name, label }) => [name, label]))
    if (!isAscii(text)) texts.add(text.toString('latin1'));
  const textual = fields.filter(({ numeric }) => !numeric);
  for (let row = 0; row < rows && texts.size < SAMPLE_TEXTS; row++)
    for (const { offset, length } of textual) {
      const start = row * rowLength + offset;
      let at = start;
      while (at < start + length && data[at] < 0x80) at++;
      if (at < start + length) texts.add(data.toString('latin1', start, start + length));
    }
  return Buffer.from([...texts].map((text) => text.replace(/ {2,}/g, ' ')).join(' '), 'latin1');
}

/** The format does not say how its text is encoded. It is one encoding throughout: some GBK is valid UTF-8 by chance. */
async function textReader(
  layout: Layout,
  rows: number,
  chosen: string | undefined,
): Promise<{
  decode: (text: Buffer) => string;
  encoding: string;
  guessed: boolean;
}> {
  const sample = chosen ? Buffer.alloc(0) : foreignTexts(layout, rows);
  const guessed = !isUtf8(sample);
  const encoding = chosen ?? (guessed ? await guessEncoding(sample) : 'utf-8');
  const { whole } = await decoderFor(encoding);
  // Western text is never valid UTF-8 by chance, so a value that is was merged in from elsewhere.
  const mixed = guessed && encoding === 'windows-1252';
  const decode = (text: Buffer): string =>
    (mixed && isUtf8(text) ? text.toString() : whole(text)).replaceAll('\0', ' ').trim();
  return { decode, encoding, guessed };
}

/** A SAS transport file of version 5, 8 or 9. A column is decoded only when it is asked for. */
export async function readXpt({ name, bytes }: SourceFile, options: ReadOptions & SheetRequest): Promise<Dataset> {
  const members = splitMembers(bytes, FILE_LIMITS.sheets + 1);
  refuseMore(members.length, FILE_LIMITS.sheets, 'data sets');
  const size = new TableSize(PATIENT_LIMITS);
  const ascii = (text: Buffer): string => text.toString('latin1').replaceAll('\0', ' ').trim();
  const sheets = members.map((member) => ascii(member.name));
  const described = (): { hidden: boolean; headers: string[] }[] =>
    members.map((member) => ({
      hidden: false,
      // One that cannot be read here is left to be refused if it is chosen.
      headers: (member.variables <= PATIENT_LIMITS.columns &&
        member.layout()?.fields.map((field) => ascii(field.name))) || [''],
    }));
  if (members.length === 0) throw damagedTransport(name);
  const at = chooseSheet(sheets, described, options);
  size.widen(members[at].variables || 0);
  const layout = members[at].layout();
  if (!layout) throw damagedTransport(name);
  const { fields, data, rowLength } = layout;
  const { rows, notices } = countRows(name, layout);
  size.addRows(rows);

  const { decode, ...encoding } = await textReader(layout, rows, options.encoding);
  const names = uniqueNames(fields.map((field) => decode(field.name)));
  const decoded = new Map<number, Value[]>();
  const decodeColumn = ({ numeric, offset, length }: Field): Value[] =>
    Array.from({ length: rows }, (_, row) => {
      const start = row * rowLength + offset;
      return numeric ? ibmNumber(data, start, length) : decode(data.subarray(start, start + length));
    });
  return {
    sheets,
    sheet: sheets[at],
    encoding: encoding.encoding,
    rows,
    variables: fields.map((field, index) => ({ name: names[index], label: decode(field.label) })),
    storedAsFractions: names.filter((_, index) => /^percent/i.test(fields[index].format)),
    column(index) {
      const values = decoded.get(index) ?? decodeColumn(fields[index]);
      decoded.set(index, values);
      return values;
    },
    notices: [...encodingNotices(encoding), ...notices],
  };
}
