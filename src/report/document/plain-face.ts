import type { Glyph, GlyphPosition } from 'fontkit';
import { font, type Weight } from './fonts';

/** With the dot that separates an entry's facts. */
const ASCII = /^[ -~·]*$/;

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
  /** In ems; infinite for text that is not plain, or is more than one line. */
  width(text: string): number;
}

/** A face that sets ASCII without kerning or ligatures. That is quick enough to need no cache over thousands of pages. */
export function plainFace(weight: Weight): PlainFace {
  const { face } = font(weight);
  const glyphs = Array.from({ length: '·'.charCodeAt(0) + 1 }, (_, code) => face.glyphForCodePoint(code));
  const glyphsOf = (text: string): Glyph[] => text.split('').map((character) => glyphs[character.charCodeAt(0)]);
  const layout = (text: string): object => (ASCII.test(text) ? new PlainRun(glyphsOf(text)) : face.layout(text));
  return {
    source: Object.create(face, { layout: { value: layout } }),
    width: (text) =>
      ASCII.test(text)
        ? glyphsOf(text).reduce((sum, glyph) => sum + glyph.advanceWidth, 0) / face.unitsPerEm
        : Infinity,
  };
}
