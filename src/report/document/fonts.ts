import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

export type Weight = 'normal' | 'bold';

const FILES: Record<Weight, string> = { normal: 'DejaVuSansCondensed.ttf', bold: 'DejaVuSansCondensed-Bold.ttf' };
const loaded = new Map<Weight, { bytes: Buffer; face: Font }>();

export function fontPath(weight: Weight): string {
  return createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${FILES[weight]}`);
}

/** DejaVu covers Latin, Greek, Cyrillic, Armenian and Georgian, and the mathematics of the model. */
export function font(weight: Weight): { bytes: Buffer; face: Font } {
  let entry = loaded.get(weight);
  if (!entry) {
    const bytes = readFileSync(fontPath(weight));
    entry = { bytes, face: create(bytes) as Font };
    loaded.set(weight, entry);
  }
  return entry;
}

export function fontHas(character: string): boolean {
  const code = character.codePointAt(0) ?? 0;
  return font('normal').face.hasGlyphForCodePoint(code) && font('bold').face.hasGlyphForCodePoint(code);
}

/** In ems, without kerning. A character that the font lacks is taken to be square. */
export function textWidth(text: string, weight: Weight): number {
  const { face } = font(weight);
  let width = 0;
  for (const character of text) {
    const glyph = face.glyphForCodePoint(character.codePointAt(0) ?? 0);
    width += glyph && glyph.id !== 0 ? glyph.advanceWidth / face.unitsPerEm : 1;
  }
  return width;
}
