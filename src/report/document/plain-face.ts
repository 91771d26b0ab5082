import type { Glyph, GlyphPosition } from 'fontkit';
import { font, type Weight } from './fonts';

/** Characters that each stand alone on the line: no marks to place, no joiners and no line breaks. */
const PLAIN = /^[^\p{M}\p{C}]*$/u;

/** As much of a run of glyphs as the PDF library uses. It scales the positions in place. */
class PlainRun {
  readonly positions: GlyphPosition[];

  constructor(readonly glyphs: Glyph[]) {
    this.positions = glyphs.map(({ advanceWidth }) => ({
      xAdvance: advanceWidth,
      yAdvance: 0,
      xOffset: 0,
      yOffset: 0,
    }));
  }

  get advanceWidth(): number {
    return this.positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
  }
}

export interface PlainFace {
  /** For the PDF library, which takes a face as well as the files that its types name. */
  source: PDFKit.Mixins.PDFFontSource;
  /** In ems; infinite for text that is not plain. */
  width(text: string): number;
}

/** A face without kerning or ligatures. That is quick enough to need no cache of words over thousands of pages. */
export function plainFace(weight: Weight): PlainFace {
  const { face } = font(weight);
  const known: Glyph[] = [];
  const glyphsOf = (text: string): Glyph[] => {
    const glyphs: Glyph[] = [];
    for (const character of text) {
      const code = character.codePointAt(0) ?? 0;
      glyphs.push((known[code] ??= face.glyphForCodePoint(code)));
    }
    return glyphs;
  };
  const layout = (text: string): object => {
    // The library measures a word with the line break that ends it, but never draws the break.
    const line = text.replace(/\n$/, '');
    return PLAIN.test(line) ? new PlainRun(glyphsOf(line)) : face.layout(text);
  };
  const width = (text: string): number =>
    PLAIN.test(text) ? glyphsOf(text).reduce((sum, glyph) => sum + glyph.advanceWidth, 0) / face.unitsPerEm : Infinity;
  return { source: Object.create(face, { layout: { value: layout } }), width };
}
