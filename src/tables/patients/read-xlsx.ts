import { findSheet } from '../files/sheet-choice';
import type { SourceFile } from '../files/source-file';
import { damagedWorkbook, unzipWorkbook } from '../files/unzip';
import type { ReadOptions } from '../source';
import { DatasetBuilder, type Dataset, type Value } from './dataset';

// The spreadsheet library builds an object for every cell and takes several times too long over 100,000 rows.
// A patient file needs only the values, which this scanner takes straight from the XML.

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MOST_COLUMNS = 16_384;
const PIECE_BYTES = 50_000;

class Malformed extends Error {}

function unescapeXml(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));|_x([\da-fA-F]{4})_/g,
    (_, name, code, hex) => (name ? ENTITIES[name] : String.fromCodePoint(Number(hex ? `0x${hex}` : `0${code}`))),
  );
}

/** Calls `visit` with the attributes and the content of each element of this name. */
function forEachElement(xml: string, name: string, visit: (attributes: string, content: string) => void): void {
  const [open, close] = [`<${name}`, `</${name}>`];
  for (let at = xml.indexOf(open); at >= 0; at = xml.indexOf(open, at)) {
    at += open.length;
    // A longer name, as <cols> is to <c>.
    if (xml.charCodeAt(at) > 62) continue;
    const tagEnd = xml.indexOf('>', at);
    const end = xml[tagEnd - 1] === '/' ? tagEnd : xml.indexOf(close, tagEnd);
    if (tagEnd < 0 || end < 0) throw new Malformed();
    visit(xml.slice(at, tagEnd), xml.slice(tagEnd + 1, end));
    at = end;
  }
}

function attribute(attributes: string, name: string): string {
  return unescapeXml(new RegExp(`\\s(?:\\w+:)?${name}=(["'])(.*?)\\1`).exec(attributes)?.[2] ?? '');
}

/** The text of a string item, without its phonetic guide. */
function richText(content: string): string {
  let text = '';
  forEachElement(content.split('<rPh', 1)[0], 't', (_, run) => (text += run));
  return unescapeXml(text);
}

function cellValue(attributes: string, content: string, strings: string[]): Value {
  const typeAt = attributes.indexOf(' t=');
  // One letter tells the types apart, but for s and str.
  const type = typeAt < 0 ? 'n' : attributes[typeAt + 4];
  if (type === 'i') return richText(content);
  const start = content.indexOf('>', content.indexOf('<v')) + 1;
  const end = content.indexOf('</v>');
  // A formula that was never calculated must not pass for a blank.
  if (end < 0 || start === end) return type === 'n' && content.includes('<f') ? '#UNCALCULATED' : null;
  const text = content.slice(start, end);
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n' && (type !== 's' || attributes[typeAt + 5] === 't')) return unescapeXml(text);
  const value = type === 'n' ? Number(text) : strings[Number(text)];
  if (value === undefined || Number.isNaN(value)) throw new Malformed();
  return value;
}

/** The column of a reference such as r="AB12"; a cell without one follows the last. */
function columnOf(attributes: string, next: number): number {
  let at = attributes.indexOf(' r=');
  if (at < 0) return next;
  let column = 0;
  for (at += 4; attributes.charCodeAt(at) > 64; at++) column = 26 * column + attributes.charCodeAt(at) - 64;
  if (column < 1 || column > MOST_COLUMNS) throw new Malformed();
  return column - 1;
}

/** A part as text, cut after whole rows: one string of a large sheet would double the memory that it takes. */
function* piecesOf(bytes: Buffer): Generator<string> {
  // Some writers put a namespace prefix on every element.
  const prefix = /<(\w+:)(worksheet|workbook|sst)\b/.exec(bytes.toString('utf8', 0, 500))?.[1] ?? '';
  const rowEnd = `</${prefix}row>`;
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf(rowEnd, start + PIECE_BYTES);
    const end = found < 0 ? bytes.length : found + rowEnd.length;
    const xml = bytes.toString('utf8', start, end);
    yield prefix ? xml.replaceAll(`<${prefix}`, '<').replaceAll(`</${prefix}`, '</') : xml;
    start = end;
  }
}

function readSheet(bytes: Buffer, strings: string[]): Omit<Dataset, 'sheets' | 'sheet'> {
  const builder = new DatasetBuilder(false);
  let row = 0;
  const readRow = (_: string, rowContent: string): void => {
    const cells: Value[] = [];
    let column = -1;
    forEachElement(rowContent, 'c', (attributes, content) => {
      column = columnOf(attributes, column + 1);
      const value = cellValue(attributes, content, strings);
      if (value !== null && value !== '') cells[column] = value;
    });
    row++;
    if (cells.length > 0) builder.add(cells, row);
  };
  for (const piece of piecesOf(bytes)) forEachElement(piece, 'row', readRow);
  return builder.finish();
}

function readParts(parts: Record<string, Buffer>, options: ReadOptions): Dataset {
  const bytesOf = (path: string | undefined): Buffer => {
    const bytes = parts[path?.startsWith('/') ? path.slice(1) : `xl/${path}`];
    if (!bytes) throw new Malformed();
    return bytes;
  };
  const part = (path: string | undefined): string => [...piecesOf(bytesOf(path))].join('');
  const targets = new Map<string, string>();
  const strings: string[] = [];
  forEachElement(part('_rels/workbook.xml.rels'), 'Relationship', (attributes) => {
    targets.set(attribute(attributes, 'Id'), attribute(attributes, 'Target'));
    if (attribute(attributes, 'Type').endsWith('/sharedStrings'))
      forEachElement(part(attribute(attributes, 'Target')), 'si', (_, item) => strings.push(richText(item)));
  });
  const sheets: { name: string; id: string; hidden: boolean }[] = [];
  forEachElement(part('workbook.xml'), 'sheet', (attributes) => {
    const hidden = /hidden/i.test(attribute(attributes, 'state'));
    sheets.push({ name: attribute(attributes, 'name'), id: attribute(attributes, 'id'), hidden });
  });
  const names = sheets.map(({ name }) => name);
  const sheet =
    options.sheet === undefined ? sheets.find(({ hidden }) => !hidden) : sheets[findSheet(names, options.sheet)];
  if (!sheet) throw new Malformed();
  return { sheets: names, sheet: sheet.name, ...readSheet(bytesOf(targets.get(sheet.id)), strings) };
}

export async function readXlsx(file: SourceFile, options: ReadOptions): Promise<Dataset> {
  try {
    return readParts(await unzipWorkbook(file), options);
  } catch (error) {
    throw error instanceof Malformed ? damagedWorkbook(file.name) : error;
  }
}
