import { raised } from '../../cells/text';
import { FILE_LIMITS, refuseLongCell, refuseMore } from '../../limits';
import { numberFormat } from './number-format';
import { type NumberFormat, type SheetCell } from './sheet';
import type { XmlCursor } from './xml-cursor';

// The two lists that the cells of an XLSX sheet point into: shared texts, and styles.

export type CellStyle = Pick<SheetCell, 'format' | 'indented' | 'struck'>;

/** The codes that a workbook does not spell out (ECMA-376, 18.8.30), as far as they affect what a number means. */
const BUILT_IN: Record<string, number[]> = {
  '0.00': [2, 4, 7, 8, 39, 40, 43, 44],
  '0%': [9],
  '0.00%': [10],
  'm/d/yy': [14, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58],
  'd-mmm-yy': [15],
  'd-mmm': [16],
  'mmm-yy': [17],
  'h:mm': [18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47],
};
/** Characters of shared texts that are kept once decoded. */
const TEXT_CACHE = 20_000_000;
const TEXT_OVERHEAD = 30;

/** Excel writes a control character as _x000D_. */
export const unescapeControls = (text: string): string =>
  text.includes('_x') ? text.replace(/_x([\da-fA-F]{4})_/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))) : text;

/** The text of the element that the cursor has opened, without its phonetic guide. */
export function richText(xml: XmlCursor, element: string): string {
  let [text, isRaised] = ['', false];
  if (xml.empty) return text;
  while (xml.nextWithin(element)) {
    if (xml.opens('t') && !xml.empty) {
      const run = unescapeControls(xml.text());
      refuseLongCell((text += isRaised ? raised(run) : run).length);
    } else if (xml.is('r')) isRaised = false;
    else if (xml.opens('vertAlign')) isRaised = xml.attributeIs('val', 'superscript');
    else if (xml.opens('rPh')) xml.skip('rPh');
  }
  return text;
}

/** Looks a shared text up. Only where each stands is noted beforehand, as they may belong to other sheets. */
export function sharedTexts(xml: XmlCursor): (index: number) => string {
  const starts: number[] = [];
  while (xml.next())
    if (xml.opens('si')) refuseMore(starts.push(xml.start), FILE_LIMITS.sharedTexts, 'different texts');
  const known = new Array<string | undefined>(starts.length);
  let room = TEXT_CACHE;
  return (index) => {
    let text = known[index];
    if (text !== undefined) return text;
    if (starts[index] === undefined) throw xml.damaged();
    xml.moveTo(starts[index]);
    xml.next();
    text = richText(xml, 'si');
    if ((room -= text.length + TEXT_OVERHEAD) > 0) known[index] = text;
    return text;
  };
}

/** The styles in the order in which cells number them. */
export function cellStyles(xml: XmlCursor): CellStyle[] {
  const formats = new Map<number, NumberFormat>(
    Object.entries(BUILT_IN).flatMap(([code, ids]) => ids.map((id) => [id, numberFormat(code)] as const)),
  );
  const styles: CellStyle[] = [];
  const struckFonts = new Set<number>();
  while (xml.next()) {
    if (xml.opens('fonts') && !xml.empty)
      for (let font = -1; xml.nextWithin('fonts');) {
        if (xml.opens('font')) refuseMore(++font, FILE_LIMITS.formats, 'fonts');
        else if (xml.opens('strike') && (xml.attribute('val') === undefined || xml.isTrue('val')))
          struckFonts.add(font);
      }
    if (xml.opens('numFmts') && !xml.empty)
      while (xml.nextWithin('numFmts')) {
        if (!xml.opens('numFmt')) continue;
        formats.set(xml.numberAttribute('numFmtId') ?? -1, numberFormat(xml.attribute('formatCode') ?? ''));
        refuseMore(formats.size, FILE_LIMITS.formats, 'number formats');
      }
    if (xml.opens('cellXfs') && !xml.empty)
      while (xml.nextWithin('cellXfs')) {
        if (xml.opens('xf'))
          styles.push({
            format: formats.get(xml.numberAttribute('numFmtId') ?? 0),
            struck: struckFonts.has(xml.numberAttribute('fontId') ?? 0),
          });
        else if (xml.opens('alignment') && styles.length > 0)
          styles[styles.length - 1].indented = (xml.numberAttribute('indent') ?? 0) > 0;
        refuseMore(styles.length, FILE_LIMITS.formats, 'cell styles');
      }
  }
  return styles;
}
