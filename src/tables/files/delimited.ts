import Papa from 'papaparse';
import { InputError } from '../../core/input-error';
import { isBlank } from '../cells/text';
import type { Delimiter } from '../source';

export const CHARACTERS: Record<Delimiter, string> = { tab: '\t', semicolon: ';', comma: ',', pipe: '|', space: '\t' };
/** In order of preference: a comma is the likeliest to stand within a cell. */
const CANDIDATES = Object.keys(CHARACTERS) as Delimiter[];
const SAMPLE_LENGTH = 50_000;
const SAMPLE_ROWS = 200;
const CHUNK_LENGTH = 2 ** 20;
/** Excel's way to declare the delimiter. */
const DECLARATION = /^"?sep=(.)"?[^\S\r\n]*(\r\n?|\n)/i;

/** Columns lined up with spaces become tabs. Single spaces separate only where that gives rows of one length. */
function spacesToTabs(text: string): string {
  const lines = text.split('\n').map((line) => line.trim());
  const split = (gap: RegExp): string[] => lines.map((line) => line.replace(gap, (_, quoted) => quoted ?? '\t'));
  const single = split(/("[^"]*")|\s+/g);
  const widths = single.filter(Boolean).map((line) => line.split('\t').length);
  const even = widths.slice(1).every((width) => width === widths[1] && [0, 1].includes(width - widths[0]));
  return (even ? single : split(/("[^"]*")|\s{2,}|\t/g)).join('\n');
}

function prepare(text: string, delimiter: Delimiter): string {
  const lines = text.replace(DECLARATION, '').replace(/\r\r\n|\r\n?/g, '\n');
  if (delimiter === 'space') return spacesToTabs(lines);
  if (!lines.includes(' "')) return lines;
  // The parser sees a quote only right after the delimiter. Matching quoted cells first leaves their insides alone.
  const edge = `[${CHARACTERS[delimiter]}]`;
  return lines.replace(new RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=$|${edge})`, 'gm'), '$1');
}

/** Calls `onRow` with each row that holds anything, until it returns false. Gives the first row with broken quotes. */
function scan(
  text: string,
  delimiter: Delimiter,
  onRow: (cells: string[], row: number) => boolean | void,
): number | null {
  let row = 0;
  let broken: number | null = null;
  Papa.parse<string[]>(prepare(text, delimiter), {
    delimiter: CHARACTERS[delimiter],
    newline: '\n',
    // The fast mode splits the whole text into lines before it gives the first.
    fastMode: text.length < CHUNK_LENGTH ? undefined : false,
    step: ({ data, errors }, parser) => {
      row++;
      if (errors.length > 0) broken = row;
      if (broken !== null || (!data.every(isBlank) && onRow(data, row) === false)) parser.abort();
    },
  });
  return broken;
}

export function forEachRow(text: string, delimiter: Delimiter, onRow: (cells: string[], row: number) => void): void {
  const broken = scan(text, delimiter, onRow);
  if (broken === null) return;
  throw new InputError(
    `Row ${broken}: a cell opens a quotation mark (") and does not end with one, so the rows below cannot be told apart. Close it or remove it.`,
  );
}

/** How many rows share the commonest length, of two or more cells. */
function regularity(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** The delimiter under which a row looks most like a header, and failing that the one that gives the evenest rows. */
export function detectDelimiter(text: string, headerScore: (cells: string[]) => number): Delimiter {
  const declared = CANDIDATES.find((name) => CHARACTERS[name] === DECLARATION.exec(text)?.[1]);
  if (declared) return declared;
  const sample = text.slice(0, SAMPLE_LENGTH);
  const ranked = CANDIDATES.map((delimiter) => {
    const rows: string[][] = [];
    scan(sample, delimiter, (cells) => rows.push(cells) < SAMPLE_ROWS);
    const even = regularity(rows);
    const score = Math.max(0, ...rows.filter((cells) => cells.length > 1).map(headerScore));
    // Spaces split any title or header into words, so they must also give even rows.
    const plausible = delimiter !== 'space' || (even > 1 && even >= rows.length / 2);
    return { delimiter, even, score: plausible ? score - Number(delimiter === 'space') / 2 : -1 };
  });
  return ranked.sort((a, b) => b.score - a.score || b.even - a.even)[0].delimiter;
}
