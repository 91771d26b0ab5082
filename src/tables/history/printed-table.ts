import { InputError } from '../../core/input-error';
import type { GridRow } from '../cells/grid';
import { quote } from '../phrases';

interface Line {
  number: number;
  text: string;
}

const TIBBLE = /^# A (?:tibble|data frame): ([\d,]+) [×x] \d+/;
const TYPES = /^\s*(?:\*\s+)?(?:<[\w+]+>\s*)+$/;
const ASIDE = /^(?:#|> |Key: <|Ind(?:ex|ices): <|\[\d+ rows x \d+ columns\]|```)/;
const CUT_SHORT =
  /^#.*\b\d[\d,]* more\s+(?:rows?|variables?)|^#.*\bwith more rows|^\s*\[ reached .* omitted \d+|^\s*---\s*$|^\.{2,3}(?:\s+\.{3})+\s*$|^\s*\d+ variables?(?:\(s\))? not shown/;
const LABEL = /^\s*(\d+:?)\s/;

function refuseCut(evidence: string): never {
  throw new InputError(
    `This print leaves out part of its table (${quote(evidence)}). Save the whole table, as with write.csv(x, "trials.csv"), or print all of it: print(x, n = Inf, width = Inf) for a tibble, print(x, nrows = Inf) for a data.table.`,
  );
}

/** The stretches between the positions that are blank in every line. */
function stretchesOf(lines: string[]): [number, number][] {
  const filled = Array<string>(Math.max(...lines.map(({ length }) => length))).fill(' ');
  for (const line of lines) for (const { index } of line.matchAll(/\S/g)) filled[index] = 'x';
  // A name with spaces is one header when it stands in backticks.
  for (const { index, 0: name } of lines[0].matchAll(/`[^`]*`/g)) filled.fill('x', index, index + name.length);
  return [...filled.join('').matchAll(/x+/g)].map(({ index, 0: run }) => [index, index + run.length]);
}

/** Splits a header and its rows into cells. A tibble aligns text on the left, and a data frame only if told to. */
function splitBlock([header, ...rows]: string[], isLeft: boolean): string[][] {
  const columns: [number, number][] = [];
  const isLabelled = rows.every((row) => LABEL.test(row));
  const hasRowNames = isLabelled || rows.every((row) => /^\S/.test(row));
  let pending: number | undefined;
  for (const [from, to] of stretchesOf([header, ...rows])) {
    const [isHeaded, isFilled] = [header.slice(from, to).trim() !== '', rows.some((row) => row.slice(from, to).trim())];
    const last = columns.at(-1);
    const inRowNames = !isHeaded && hasRowNames && header.slice(0, to).trim() === '' && (!last || !isLabelled);
    if (last && !isHeaded && (isLeft || inRowNames)) last[1] = to;
    else if (inRowNames || (isHeaded && (isFilled || isLeft))) {
      columns.push([pending ?? from, to]);
      pending = undefined;
    } else pending ??= from;
  }
  if (pending !== undefined) columns.push([pending, Infinity]);
  return [header, ...rows].map((line, at) =>
    columns.map(([from, to], column) => {
      const text = line.slice(from, to).trim();
      if (at === 0) return text.replace(/^`(.*)`$/, '$1');
      return column === 0 && isLabelled ? text.replace(/:$/, '') : text;
    }),
  );
}

/** A table too wide for the console is printed in blocks, each with the same row labels. */
function blocksOf(lines: Line[]): Line[][] {
  const labelOf = (line?: Line): string | undefined => line && /^\s*(\S+)/.exec(line.text)?.[1];
  const first = labelOf(lines[1]);
  const isHeader = ({ text }: Line, at: number): boolean =>
    /^\s/.test(text) && !LABEL.test(text) && /^\d+:?$/.test(first ?? '') && labelOf(lines[at + 1]) === first;
  const starts = lines.flatMap((line, at) => (at === 0 || isHeader(line, at) ? [at] : []));
  return starts.map((start, at) => lines.slice(start, starts[at + 1]));
}

/** The lines of a block with its header in place, if all end at one margin, and this share of its words end with cells. */
function aligned(block: Line[], shareOfWords: number): string[] | null {
  const [header, ...rows] = block.map(({ text }) => text);
  // Copying often loses the spaces before the header.
  const lines = [header.padStart(rows[0]?.length ?? 0), ...rows];
  const isPadded = /^ /.test(header) || rows.some((row) => /^ | {2}/.test(row));
  const endsAlign = [...lines[0].matchAll(/\S+/g)].filter(({ index, 0: word }) =>
    rows.every((row) => /^\S\s?$/.test(row.slice(index + word.length - 1, index + word.length + 1))),
  );
  const fits = rows.length > 0 && isPadded && lines.every(({ length }) => length === lines[0].length);
  return fits && endsAlign.length >= shareOfWords * header.trim().split(/\s+/).length && !/[,;|]/.test(header)
    ? lines
    : null;
}

/** True of a frame printed with right = FALSE, in which each column starts under the start of its header. */
function startsAlign([header, ...rows]: Line[]): boolean {
  const starts = [...header.text.matchAll(/\S+/g)].map(({ index }) => index);
  const fits = ({ text }: Line): boolean =>
    LABEL.test(text) && starts.every((start, at) => /^ .*\S/.test(text.slice(start - 1, starts[at + 1])));
  return starts.length > 1 && starts[0] > 0 && rows.length > 0 && rows.every(fits);
}

/** The rows of a data frame, tibble or data.table as R prints it, each numbered by its line; null for other text. */
export function printedRows(text: string): GridRow[] | null {
  if (text.includes('\t')) return null;
  // eslint-disable-next-line no-control-regex -- a terminal's colour codes
  const plain = text.replace(/\u001b\[[\d;]*m/g, '').replace(/^(?:##|#>) /gm, '');
  const all = plain.split(/\r\n?|\n/).map((line, at): Line => ({ number: at + 1, text: line.trimEnd() }));
  const promised = all.map((line) => TIBBLE.exec(line.text)?.[1]).find(Boolean);
  const isTibble =
    promised !== undefined || all.some((line) => TYPES.test(line.text) && /<(chr|dbl|fct)>/.test(line.text));
  const lines = all.filter(
    ({ text }) => text !== '' && text !== '>' && ![ASIDE, TYPES, CUT_SHORT].some((pattern) => pattern.test(text)),
  );
  // A long data.table repeats its header at its foot.
  if (lines.length > 2 && lines.at(-1)?.text === lines[0].text) lines.pop();
  if (lines.length < 2) return null;
  const blocks = blocksOf(lines);
  const isLeft = isTibble || (!blocks.every((block) => aligned(block, 1)) && blocks.every(startsAlign));
  const texts = blocks.map((block) => (isLeft ? block.map((line) => line.text) : aligned(block, 0.5)));
  const isWhole = texts.every((block) => block?.length === blocks[0].length);
  const cut = all.find((line) => CUT_SHORT.test(line.text));
  if (cut && (isWhole || /\w/.test(cut.text) || lines.slice(1).every((line) => LABEL.test(line.text))))
    refuseCut(cut.text);
  if (!isWhole) return null;

  const split = texts.map((block) => splitBlock(block ?? [], isLeft));
  const rows = blocks[0].map(({ number }, at) => ({
    row: number,
    cells: split.flatMap((block, index) => block[at].slice(index > 0 ? 1 : 0)).map((cell) => ({ text: cell })),
  }));
  const shortened = rows
    .flatMap(({ cells }) => cells)
    .find(({ text }) => (isTibble ? /(…|~)[¹²³⁰⁴-⁹]*$/.test(text) : text === '...'));
  if (shortened) refuseCut(shortened.text);
  if (promised && Number(promised.replaceAll(',', '')) !== rows.length - 1)
    refuseCut(`${rows.length - 1} of ${promised} rows`);
  return rows[0].cells.length > 1 ? rows : null;
}
