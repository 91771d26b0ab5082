// The layouts are those of SAS technical paper TS-140 (version 5) and its sequel for versions 8 and 9: records of
// 80 bytes, and big-endian numbers.

export const RECORD = 80;

const HEADERS = {
  5: { member: 'MEMBER', fields: 'NAMESTR', data: 'OBS' },
  8: { member: 'MEMBV8', fields: 'NAMSTV8', data: 'OBSV8' },
};
/** How many lengths open each entry of these lists: the name's and the label's, then two formats'. */
const LONG_LABELS = { LABELV8: 2, LABELV9: 4 };

const header = (kind: string): string => `HEADER RECORD*******${kind.padEnd(8)}HEADER RECORD!!!!!!!`;
const HEADER_LENGTH = header('').length;
const wholeRecords = (length: number): number => RECORD * Math.ceil(length / RECORD);

export interface Field {
  name: Buffer;
  label: Buffer;
  /** The name of its SAS format, such as PERCENT. */
  format: string;
  numeric: boolean;
  offset: number;
  length: number;
}

/** One data set of a transport file. */
export interface Member {
  name: Buffer;
  /** As its header gives it. */
  variables: number;
  /** Null when the member is damaged. */
  layout(): Layout | null;
}

export interface Layout {
  fields: Field[];
  /** The rows, with the padding after them. */
  data: Buffer;
  rowLength: number;
  /** Version 8 may give the number of rows. */
  declaredRows: number | null;
}

/** Gives the fields their labels of more than 40 bytes, and returns where the list ends; -1 if it is damaged. */
function readLongLabels(member: Buffer, start: number, lengthCount: number, fields: Field[]): number {
  const count = parseInt(member.toString('latin1', start + HEADER_LENGTH, start + RECORD));
  let at = start + RECORD;
  for (let entry = 0; entry < count; entry++) {
    const texts = at + 2 + 2 * lengthCount;
    const field = texts <= member.length && entry < fields.length && fields[member.readUInt16BE(at) - 1];
    if (!field) return -1;
    const [name, label, ...formats] = Array.from({ length: lengthCount }, (_, index) =>
      member.readUInt16BE(at + 2 + 2 * index),
    );
    if (label > 0) field.label = member.subarray(texts + name, texts + name + label);
    at = formats.reduce((end, length) => end + length, texts + name + label);
  }
  return wholeRecords(at);
}

function readLayout(member: Buffer, version: 5 | 8, count: number): Layout | null {
  const text = (start: number, length: number): string => member.toString('latin1', start, start + length);
  const isHeader = (start: number, kind: string): boolean => start > 0 && text(start, HEADER_LENGTH) === header(kind);
  const size = Number(text(74, 4));
  let dataHeader = 5 * RECORD + wholeRecords(count * size);
  if (![136, 140].includes(size) || !Number.isInteger(count) || count < 1 || dataHeader > member.length) return null;
  if (!isHeader(4 * RECORD, HEADERS[version].fields)) return null;

  let rowLength = 0;
  const fields: Field[] = [];
  for (let index = 0; index < count; index++) {
    const entry = member.subarray(5 * RECORD + index * size);
    const [type, length] = [entry.readUInt16BE(0), entry.readUInt16BE(4)];
    if (!(type === 1 ? length >= 2 && length <= 8 : type === 2 && length > 0)) return null;
    fields.push({
      name: version === 8 && entry[88] > 0x20 ? entry.subarray(88, 120) : entry.subarray(8, 16),
      label: entry.subarray(16, 56),
      format: entry.toString('latin1', 56, 64),
      numeric: type === 1,
      offset: rowLength,
      length,
    });
    rowLength += length;
  }
  for (const [kind, lengthCount] of Object.entries(LONG_LABELS))
    if (isHeader(dataHeader, kind)) dataHeader = readLongLabels(member, dataHeader, lengthCount, fields);
  if (!isHeader(dataHeader, HEADERS[version].data) || dataHeader + RECORD > member.length) return null;
  const declaredRows = (version === 8 && Number(text(dataHeader + HEADER_LENGTH, 15))) || null;
  return { fields, data: member.subarray(dataHeader + RECORD), rowLength, declaredRows };
}

/** At most `most` members. */
export function splitMembers(bytes: Buffer, most: number): Member[] {
  const version = bytes.toString('latin1', 0, HEADER_LENGTH) === header('LIBV8') ? 8 : 5;
  const mark = header(HEADERS[version].member);
  const starts: number[] = [];
  for (let at = bytes.indexOf(mark); at >= 0 && starts.length < most; at = bytes.indexOf(mark, at + 1))
    if (at % RECORD === 0) starts.push(at);
  return starts.map((start, index) => {
    const member = bytes.subarray(start, starts[index + 1]);
    const countEnd = 4 * RECORD + HEADER_LENGTH + 10;
    const variables = Number(member.toString('latin1', countEnd - (version === 8 ? 6 : 4), countEnd));
    return {
      name: member.subarray(2 * RECORD + 8, 2 * RECORD + (version === 8 ? 40 : 16)),
      variables,
      layout: () => readLayout(member, version, variables),
    };
  });
}
