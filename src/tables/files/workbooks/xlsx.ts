import { posix } from 'node:path';
import { isBlank } from '../../cells/text';
import { FILE_LIMITS, refuseLongCell, refuseMore } from '../../limits';
import { dayNumber, DAYS_TO_1904, numberFormat } from './number-format';
import { damagedWorkbook, type Merge, type SheetCell, type SheetRow, type StoredSheet } from './sheet';
import type { Parts } from './unzip';
import { cellStyles, richText, sharedTexts, unescapeControls, type CellStyle } from './xlsx-lists';
import { XmlCursor } from './xml-cursor';

interface Book {
  text: (index: number) => string;
  styles: CellStyle[];
  from1904: boolean;
}

const ISO_DATE = numberFormat('yyyy-mm-dd');

function typedCell(xml: XmlCursor, type: string, text: string): SheetCell {
  if (type === 'b') return { value: text === '1' || text === 'true' ? 'TRUE' : 'FALSE' };
  if (type !== 'd') return { value: unescapeControls(text) };
  if (Number.isNaN(dayNumber(text))) throw xml.damaged();
  return { value: dayNumber(text), format: ISO_DATE };
}

/** The cell that the cursor has opened; undefined if it is empty. */
function readCell(xml: XmlCursor, book: Book): SheetCell | undefined {
  const type = xml.attributeIs('t', 's') ? 's' : xml.attributeIs('t', 'n') ? 'n' : (xml.attribute('t') ?? 'n');
  const style: CellStyle | undefined = book.styles[xml.numberAttribute('s') ?? 0];
  let value: SheetCell['value'] | undefined;
  let format = style?.format;
  let formula: string | undefined;
  while (xml.nextWithin('c')) {
    if (xml.opens('v') && !xml.empty) {
      if (type === 'n' || type === 's') value = xml.number();
      else ({ value, format } = typedCell(xml, type, xml.text()));
    } else if (xml.opens('is')) value = richText(xml, 'is');
    else if (xml.opens('f')) formula = xml.empty ? '' : xml.text();
  }
  if (typeof value === 'number') {
    if (type === 's') value = book.text(value);
    else if (type === 'n' && book.from1904 && format?.kind === 'date') value += DAYS_TO_1904;
  }
  // A formula that was never calculated must not pass for a blank.
  if (value === undefined && formula !== undefined && type === 'n') value = `=${formula}`;
  if (value === undefined || (typeof value === 'string' && isBlank(value))) return undefined;
  if (typeof value === 'string') refuseLongCell(value.length);
  return { value, format, indented: style?.indented, struck: style?.struck };
}

function* readRows(xml: XmlCursor, book: Book, widen: (columns: number) => void): Generator<SheetRow> {
  let row = 0;
  // A sheet that was cut short has no end, and is refused.
  while (xml.nextWithin('worksheet')) {
    if (xml.empty && xml.is('worksheet')) return;
    if (!xml.opens('row')) continue;
    row = xml.numberAttribute('r') ?? row + 1;
    if (xml.empty) continue;
    const hidden = xml.isTrue('hidden');
    const cells: SheetRow['cells'] = [];
    for (let column = -1; xml.nextWithin('row');) {
      if (!xml.opens('c')) continue;
      column = xml.columnAttribute('r') ?? column + 1;
      const cell = xml.empty ? undefined : readCell(xml, book);
      if (!cell) continue;
      widen(column + 1);
      cells[column] = cell;
    }
    if (cells.length > 0) yield { row, cells, hidden, times: 1 };
  }
}

function readMerges(xml: XmlCursor): Merge[] {
  const column = (letters: string): number => [...letters].reduce((sum, at) => 26 * sum + (at.charCodeAt(0) & 31), 0);
  const merges: Merge[] = [];
  while (xml.next()) {
    const corners = xml.opens('mergeCell') && /^([a-z]+)(\d+):([a-z]+)(\d+)$/i.exec(xml.attribute('ref') ?? '');
    if (!corners) continue;
    const [, left, top, right, bottom] = corners;
    merges.push({ top: Number(top), bottom: Number(bottom), left: column(left) - 1, right: column(right) - 1 });
    refuseMore(merges.length, FILE_LIMITS.merges, 'merged blocks');
  }
  return merges;
}

/** The paths that a part refers to, by id and by type. */
function relationships(name: string, parts: Parts, path: string): Map<string, { path: string; type: string }> {
  const folder = posix.dirname(path);
  const bytes = parts.get(posix.join(folder, '_rels', `${posix.basename(path)}.rels`))?.() ?? Buffer.alloc(0);
  const found = new Map<string, { path: string; type: string }>();
  for (const xml = new XmlCursor(name, bytes); xml.next();) {
    if (!xml.opens('Relationship')) continue;
    const [target, type] = [xml.attribute('Target') ?? '', posix.basename(xml.attribute('Type') ?? '')];
    const related = { path: target.startsWith('/') ? target.slice(1) : posix.join(folder, target), type };
    found.set(xml.attribute('Id') ?? '', related).set(type, related);
    refuseMore(found.size, FILE_LIMITS.formats, 'parts');
  }
  return found;
}

/** Where the workbook's own part is, if the zip is an XLSX. */
export function xlsxRoot(name: string, parts: Parts): string | undefined {
  const path = relationships(name, parts, '').get('officeDocument')?.path ?? 'xl/workbook.xml';
  return parts.has(path) && /workbook[^/]*\.xml$/i.test(path) ? path : undefined;
}

export function xlsxSheets(name: string, parts: Parts, root: string): StoredSheet[] {
  const byLowerCase = new Map([...parts].map(([path, part]) => [path.toLowerCase(), part]));
  const part = (path = ''): Buffer | undefined => byLowerCase.get(path.toLowerCase())?.();
  const related = relationships(name, parts, root);
  // Some writers refer to a list that they left out for being empty.
  const list = (type: string): XmlCursor => new XmlCursor(name, part(related.get(type)?.path) ?? Buffer.alloc(0));
  const book: Book = { text: sharedTexts(list('sharedStrings')), styles: cellStyles(list('styles')), from1904: false };

  const sheets = new Map<string, StoredSheet>();
  for (const xml = new XmlCursor(name, part(root) as Buffer); xml.next();) {
    if (xml.opens('workbookPr')) book.from1904 ||= xml.isTrue('date1904');
    if (!xml.opens('sheet')) continue;
    const target = related.get(xml.attribute('id') ?? '');
    const path = target?.path.toLowerCase();
    if (path === undefined || !byLowerCase.has(path) || sheets.has(path)) throw damagedWorkbook(name);
    const bytes = (): Buffer => part(path) as Buffer;
    sheets.set(path, {
      name: unescapeControls(xml.attribute('name') ?? ''),
      hidden: /hidden/i.test(xml.attribute('state') ?? ''),
      // A sheet may be a chart.
      rows: (widen) => (target?.type === 'worksheet' ? readRows(new XmlCursor(name, bytes()), book, widen) : []),
      merges: () => readMerges(new XmlCursor(name, bytes(), Math.max(0, bytes().lastIndexOf('sheetData')))),
    });
    refuseMore(sheets.size, FILE_LIMITS.sheets, 'sheets');
  }
  return [...sheets.values()];
}
