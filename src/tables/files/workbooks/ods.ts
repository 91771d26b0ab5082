import { isBlank, raised } from '../../cells/text';
import { FILE_LIMITS, refuseLongCell, refuseMore } from '../../limits';
import { dayNumber } from './number-format';
import { type Merge, type NumberFormat, type SheetCell, type SheetRow, type StoredSheet } from './sheet';
import { XmlCursor } from './xml-cursor';

/** What a named style of a table, a cell or a run of text says. */
interface Style {
  hidden?: boolean;
  raised?: boolean;
  indented?: boolean;
  struck?: boolean;
}

type Styles = Map<string | undefined, Style>;

const TIME = /^PT(\d+)H(\d+)M([\d.]+)S$/;

function readStyle(xml: XmlCursor): Style {
  const style: Style = {};
  while (xml.nextWithin('style')) {
    if (xml.opens('table-properties')) style.hidden = xml.attributeIs('display', 'false');
    if (xml.opens('text-properties')) {
      style.raised = /^(super|[1-9])/.test(xml.attribute('text-position') ?? '');
      style.struck = (xml.attribute('text-line-through-style') ?? 'none') !== 'none';
    }
    if (xml.opens('paragraph-properties')) style.indented = parseFloat(xml.attribute('margin-left') ?? '') > 0;
  }
  return style;
}

function repeats(xml: XmlCursor, attribute: string): number {
  const count = xml.numberAttribute(attribute) ?? 1;
  if (!Number.isInteger(count) || count < 1) throw xml.damaged();
  return count;
}

/** What the cell that the cursor has opened shows, without its comment and drawings. */
function shownText(xml: XmlCursor, styles: Styles): string {
  let [text, paragraphs, inParagraph, isRaised] = ['', 0, false, false];
  if (xml.empty) return text;
  while (xml.nextWithin('table-cell')) {
    if (xml.is('p')) {
      if (!xml.closing && paragraphs++ > 0) text += '\n';
      inParagraph = !xml.closing && !xml.empty;
    } else if (xml.is('span'))
      isRaised = !xml.closing && !xml.empty && !!styles.get(xml.attribute('style-name'))?.raised;
    else if (xml.opens('s') || xml.opens('tab')) text += ' ';
    else if (xml.opens('line-break')) text += '\n';
    else for (const other of ['annotation', 'frame', 'custom-shape']) if (xml.opens(other)) xml.skip(other);
    if (inParagraph) text += isRaised ? raised(xml.text()) : xml.text();
    refuseLongCell(text.length);
  }
  return text;
}

function readCell(xml: XmlCursor, styles: Styles): SheetCell | undefined {
  // LibreOffice adds a second attribute of this name, after the standard one.
  const type = xml.attribute('value-type');
  const { indented, struck } = styles.get(xml.attribute('style-name')) ?? {};
  const [number, formula] = [xml.numberAttribute('value'), xml.attribute('formula')];
  const stored = type && xml.attribute(`${type}-value`);
  const shown = shownText(xml, styles);
  const numeric = (value: number, kind: NumberFormat['kind']): SheetCell => {
    if (Number.isNaN(value)) throw xml.damaged();
    // The display tells the decimals, unless the digits after its last mark may be thousands.
    const decimals = /[.,](\d+)\D*$/.exec(shown)?.[1].length ?? 0;
    const grouped = decimals === 3 && Math.abs(value) >= (kind === 'percent' ? 10 : 1000);
    return { value, format: { kind, decimals: grouped ? 0 : Math.min(20, decimals), code: '' }, indented, struck };
  };
  // An error's value is 0.
  if (number !== undefined && type !== 'string' && !/^(#[^#]|Err:)/.test(shown))
    return numeric(number, type === 'percentage' ? 'percent' : 'number');
  if (type === 'date' && stored) return numeric(dayNumber(stored), 'date');
  if (type === 'boolean' && stored) return { value: stored.toUpperCase() };
  const time = type === 'time' ? TIME.exec(stored ?? '')?.map(Number) : undefined;
  if (time) return numeric(time[1] / 24 + time[2] / 1440 + time[3] / 86_400, 'date');
  // A formula that was never calculated must not pass for a blank.
  const value = shown || stored || (!type && formula ? formula.replace(/^\w+:/, '') : '');
  return isBlank(value) ? undefined : { value, indented, struck };
}

function* readRows(
  xml: XmlCursor,
  styles: Styles,
  widen: (columns: number) => void,
  merges: Merge[],
): Generator<SheetRow> {
  xml.next();
  if (xml.empty) return;
  for (let row = 1; xml.nextWithin('table');) {
    if (xml.opens('shapes')) xml.skip('shapes');
    if (!xml.opens('table-row')) continue;
    const times = repeats(xml, 'number-rows-repeated');
    const hidden = /collapse|filter/.test(xml.attribute('visibility') ?? '');
    const cells: SheetRow['cells'] = [];
    for (let column = 0, open = !xml.empty; open && xml.nextWithin('table-row');) {
      const covered = xml.opens('covered-table-cell');
      if (!covered && !xml.opens('table-cell')) continue;
      const end = column + repeats(xml, 'number-columns-repeated');
      const [down, across] = [repeats(xml, 'number-rows-spanned'), repeats(xml, 'number-columns-spanned')];
      const cell = covered ? void xml.skip('covered-table-cell') : readCell(xml, styles);
      if (cell) {
        widen(end);
        for (let at = column; at < end; at++) cells[at] = cell;
        if (down * across > 1)
          merges.push({ top: row, bottom: row + down - 1, left: column, right: column + across - 1 });
        refuseMore(merges.length, FILE_LIMITS.merges, 'merged blocks');
      }
      column = end;
    }
    if (cells.length > 0) yield { row, cells, hidden, times };
    row += times;
  }
}

/** The sheets of an OpenDocument spreadsheet, from its content.xml or its flat form. */
export function odsSheets(name: string, content: Buffer): StoredSheet[] {
  const styles: Styles = new Map();
  const sheets: StoredSheet[] = [];
  const xml = new XmlCursor(name, content);
  while (xml.next()) {
    if (xml.opens('style') && !xml.empty) styles.set(xml.attribute('name') ?? '', readStyle(xml));
    refuseMore(styles.size, FILE_LIMITS.formats, 'styles');
    if (!xml.opens('table')) continue;
    const { start } = xml;
    let merges: Merge[] | null = null;
    sheets.push({
      name: xml.attribute('name') ?? `Sheet${sheets.length + 1}`,
      hidden: !!styles.get(xml.attribute('style-name'))?.hidden,
      rows: (widen) => readRows(new XmlCursor(name, content, start), styles, widen, (merges = [])),
      merges: () => merges,
    });
    refuseMore(sheets.length, FILE_LIMITS.sheets, 'sheets');
    xml.skip('table');
  }
  return sheets;
}
