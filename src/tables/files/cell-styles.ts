import type { WorkBook } from '@e965/xlsx';
import type { Cell } from '../cells/grid';
import { raised } from '../cells/text';

type Style = Pick<Cell, 'indented' | 'struck'>;

/** What the library reads of an XLSX's styles, but leaves out of its types and does not attach to cells. */
interface StyledBook {
  Styles?: { CellXf?: { fontId?: number; alignment?: { indent?: string } }[]; Fonts?: { strike?: number }[] };
  Workbook?: { Sheets?: { id?: string }[] };
}

const attribute = (tag: string, name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];

/** By address, the cells of a sheet whose style says something about their row. */
export function meaningfulStyles(book: WorkBook, sheet: number, parts: Record<string, Buffer>): Map<string, Style> {
  const { Styles, Workbook } = book as StyledBook;
  const styles = (Styles?.CellXf ?? []).map(({ fontId = 0, alignment }): Style | null => {
    const [indented, struck] = [Number(alignment?.indent) > 0, !!Styles?.Fonts?.[fontId]?.strike];
    return indented || struck ? { indented, struck } : null;
  });
  const found = new Map<string, Style>();
  if (!styles.some(Boolean)) return found;
  const links = parts['xl/_rels/workbook.xml.rels']?.toString().match(/<Relationship\s[^<>]*>/g) ?? [];
  const link = links.find((tag) => attribute(tag, 'Id') === Workbook?.Sheets?.[sheet]?.id) ?? '';
  const xml = parts[`xl/${attribute(link, 'Target')?.replace(/^\/?xl\//, '')}`]?.toString('latin1') ?? '';
  for (const [tag] of xml.matchAll(/<(?:\w+:)?c\s[^<>]*[^/]>/g)) {
    const style = styles[Number(attribute(tag, 's') ?? 0)];
    if (style) found.set(attribute(tag, 'r') ?? '', style);
  }
  return found;
}

/** The text of a cell with its superscript runs still raised: 50 with footnote 1 is not 501. */
export function withSuperscripts(text: string, richText: unknown): string {
  if (typeof richText !== 'string' || !richText.includes('superscript')) return text;
  let at = 0;
  const runs = richText.split(/<\/(?:\w+:)?r>/).map((run) => {
    const written = /<(?:\w+:)?t(?:\s[^<>]*)?>([^<]*)/.exec(run)?.[1] ?? '';
    // The library has decoded the text already, so only the length of each run is needed.
    const piece = text.slice(at, (at += written.replace(/&#?\w+;|_x[\da-f]{4}_|\r\n/gi, '.').length));
    return /vertAlign\s+val="superscript"/.test(run) ? raised(piece) : piece;
  });
  return runs.join('') + text.slice(at);
}
