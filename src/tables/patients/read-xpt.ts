import { isUtf8 } from 'node:buffer';
import { InputError } from '../../engine/input-error';
import { decoderFor } from '../files/decode-text';
import { findSheet } from '../files/sheet-choice';
import type { SourceFile } from '../files/source-file';
import type { ReadOptions } from '../source';
import { uniqueNames, type Dataset, type Value } from './dataset';

// The layout is that of SAS technical paper TS-140: records of 80 bytes, big-endian numbers.
const RECORD = 80;
const SPACE = 0x20;
const header = (kind: string): string => `HEADER RECORD*******${kind.padEnd(8)}HEADER RECORD!!!!!!!`;

interface Field {
  name: Buffer;
  label: Buffer;
  numeric: boolean;
  offset: number;
  length: number;
}

/** An IBM hexadecimal float of 2 to 8 bytes: a sign, a power of 16 in excess 64, and a fraction. */
export function ibmNumber(bytes: Buffer, start: number, length: number): number | null {
  let fraction = 0;
  for (let index = length - 1; index > 0; index--) fraction = (fraction + bytes[start + index]) / 256;
  const first = bytes[start];
  // The missing values . and ._ and .A to .Z are that character followed by zeros.
  if (fraction === 0) return /[._A-Z]/.test(String.fromCharCode(first)) ? null : 0;
  return (first & 0x80 ? -fraction : fraction) * 16 ** ((first & 0x7f) - 64);
}

function splitMembers(bytes: Buffer): Buffer[] {
  const starts: number[] = [];
  for (let at = bytes.indexOf(header('MEMBER')); at >= 0; at = bytes.indexOf(header('MEMBER'), at + 1))
    if (at % RECORD === 0) starts.push(at);
  return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}

/** Null when the member is damaged. */
function readMember(member: Buffer): { fields: Field[]; data: Buffer; rowLength: number; rows: number } | null {
  const text = (start: number, length: number): string => member.toString('latin1', start, start + length);
  const [size, count] = [Number(text(74, 4)), Number(text(4 * RECORD + 54, 4))];
  if (![136, 140].includes(size) || !Number.isInteger(count) || count < 1) return null;
  const dataHeader = 5 * RECORD + RECORD * Math.ceil((count * size) / RECORD);
  if (text(4 * RECORD, 48) !== header('NAMESTR') || text(dataHeader, 48) !== header('OBS')) return null;

  let rowLength = 0;
  const fields: Field[] = [];
  for (let index = 0; index < count; index++) {
    const entry = member.subarray(5 * RECORD + index * size);
    const [type, length] = [entry.readUInt16BE(0), entry.readUInt16BE(4)];
    if (!(type === 1 ? length >= 2 && length <= 8 : type === 2 && length > 0)) return null;
    fields.push({
      name: entry.subarray(8, 16),
      label: entry.subarray(16, 56),
      numeric: type === 1,
      offset: rowLength,
      length,
    });
    rowLength += length;
  }

  // The number of rows is not stored, and spaces fill the last record.
  const data = member.subarray(dataHeader + RECORD);
  const isPadding = (start: number): boolean =>
    data.length - start < RECORD && data.subarray(start).every((byte) => byte === SPACE);
  let rows = Math.floor(data.length / rowLength);
  if (data.length % RECORD !== 0 || !isPadding(rows * rowLength)) return null;
  while (rows > 0 && isPadding((rows - 1) * rowLength)) rows--;
  return { fields, data, rowLength, rows };
}

/** A SAS transport file of version 5. A column is decoded only when it is asked for. */
export async function readXpt({ name, bytes }: SourceFile, options: ReadOptions): Promise<Dataset> {
  if (bytes.toString('latin1', 0, 48) === header('LIBV8'))
    throw new InputError(`${name} is a SAS transport file of version 8. Write it as version 5 or as CSV.`);
  const members = splitMembers(bytes);
  const sheets = members.map((member) => member.toString('latin1', 2 * RECORD + 8, 2 * RECORD + 16).trim());
  const at = options.sheet === undefined ? 0 : findSheet(sheets, options.sheet);
  const member = members.length > 0 && readMember(members[at]);
  if (!member) throw new InputError(`${name} is damaged or cut short. Copy or export it again.`);

  // The format does not say how its text is encoded.
  const legacy = await decoderFor(options.encoding ?? 'windows-1252');
  const decode = (text: Buffer): string => (isUtf8(text) ? text.toString() : legacy(text)).replaceAll('\0', ' ').trim();
  const { fields, data, rowLength, rows } = member;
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
    rows,
    variables: fields.map((field, index) => ({ name: names[index], label: decode(field.label) })),
    column(index) {
      const values = decoded.get(index) ?? decodeColumn(fields[index]);
      decoded.set(index, values);
      return values;
    },
    notices: [],
  };
}
