import { InputError } from '../../core/input-error';
import type { History } from '../../engine/inputs/history';
import { list } from '../../core/phrases';
import type { Grid, GridRow } from '../cells/grid';
import { isBlank } from '../cells/text';
import type { ArmReader } from '../endpoints/arm-reader';
import { readerOf } from '../endpoints/registry';
import { containerOf, type Container } from '../files/container';
import { encodingNotices } from '../files/decode-text';
import { forEachRow } from '../files/delimited';
import { readDelimitedText } from '../files/delimited-text';
import { findSheet } from '../files/sheet-choice';
import type { SourceFile } from '../files/source-file';
import type { Sheet } from '../files/workbook';
import { HISTORY_LIMITS, TableSize } from '../limits';
import { quote } from '../phrases';
import type { Delimiter, Source } from '../source';
import { looksTransposed } from './arrange-grid';
import { headerScore } from './header-names';
import type { ImportOptions } from './import-options';
import type { ImportPreview } from './import-preview';
import { latexRows } from './latex-table';
import { previewTable } from './preview-table';
import { printedRows } from './printed-table';

type FilePreview = Omit<ImportPreview, 'source'>;

/** Far more than a printed history of the largest size takes. */
const LONGEST_LAID_OUT = 2 ** 20;

/** The rows of a text whose layout, not a delimiter, separates its cells; else null. */
function laidOutGrid(text: string): Grid | null {
  const rows = latexRows(text) ?? printedRows(text);
  const size = new TableSize(HISTORY_LIMITS);
  for (const { cells } of rows ?? []) {
    size.widen(cells.length);
    size.addRows(1);
  }
  return rows && { rows, delimited: true };
}

function delimitedGrid(text: string, delimiter: Delimiter): Grid {
  const size = new TableSize(HISTORY_LIMITS);
  const rows: GridRow[] = [];
  forEachRow(text, delimiter, (cells, row) => {
    // Columns lined up with spaces can be counted only now.
    size.widen(cells.findLastIndex((cell) => !isBlank(cell)) + 1);
    size.addRows(1);
    rows.push({ row, cells: cells.slice(0, HISTORY_LIMITS.columns).map((cell) => ({ text: cell })) });
  });
  // With commas, rows longer than the header are far likelier to hold decimal commas, unless R's quotes are there too.
  const mayHaveRowNames = delimiter !== 'comma' || /^".*\r?\n"/.test(text);
  return { rows, delimited: true, commaSeparated: delimiter === 'comma', mayHaveRowNames };
}

async function previewText(file: SourceFile, options: ImportOptions): Promise<FilePreview> {
  const reader = readerOf(options.target);
  // Split at its spaces, "Study, N, Mean (SE)" would name more columns than it has.
  const score = (cells: string[]): number =>
    headerScore(
      cells.filter((cell) => !/[,;]$/.test(cell)),
      reader,
    );
  const { delimiter, ...decoded } = await readDelimitedText(file, options, HISTORY_LIMITS, score);
  const mayBeLaidOut = (options.delimiter ?? 'space') === 'space' && decoded.text.length <= LONGEST_LAID_OUT;
  const laidOut = mayBeLaidOut ? laidOutGrid(decoded.text) : null;
  const preview = previewTable(laidOut ?? delimitedGrid(decoded.text, delimiter), options);
  preview.notices.unshift(...encodingNotices(decoded).map((message) => ({ message })));
  return { ...preview, sheets: [], sheet: null, encoding: decoded.encoding, delimiter: laidOut ? 'space' : delimiter };
}

const looksLikeHistory = ({ top }: Sheet, reader: ArmReader): boolean =>
  top.some((row) => headerScore(row, reader) >= 2) || looksTransposed(top, reader);

async function previewWorkbook(file: SourceFile, container: Container, options: ImportOptions): Promise<FilePreview> {
  const { readSheets } = await import('../files/workbook');
  const sheets = await readSheets(file, container);
  const names = sheets.map(({ name }) => name);
  const filled = sheets.filter(({ top }) => top.length > 0);
  if (filled.length === 0) throw new InputError(`${file.name} is empty. Choose a file that holds a table.`);
  const likely = filled.length > 1 ? filled.filter((each) => looksLikeHistory(each, readerOf(options.target))) : filled;
  const candidates = [likely.filter(({ hidden }) => !hidden), likely].find(({ length }) => length > 0) ?? filled;
  const sheet = options.sheet === undefined ? candidates[0] : sheets[findSheet(names, options.sheet)];
  const described = { sheets: names, sheet: sheet.name, encoding: null, delimiter: null };

  if (options.sheet === undefined && candidates.length > 1) {
    const message = `The trials could be on sheet ${list(
      candidates.map(({ name }) => quote(name)),
      'or',
    )}. Choose one.`;
    const choices = candidates.map(({ name }) => ({ label: name, answer: { sheet: name } }));
    const nothing = {
      headerRow: 0,
      transposed: false,
      columns: [],
      rows: [],
      problems: [],
      notices: [],
      summary: [],
      history: null,
    };
    return { ...described, ...nothing, sheet: null, questions: [{ message, choices }] };
  }
  const preview = previewTable(sheet.grid(), options);
  if (options.sheet === undefined && filled.length > 1)
    preview.notices.unshift({
      message: `Read sheet ${quote(sheet.name)}, the only one in view with columns of trials.`,
    });
  return { ...preview, ...described };
}

/** How a file reads under these options. Throws an InputError only when it cannot be shown as a table at all. */
export async function previewHistory(file: SourceFile, options: ImportOptions = {}): Promise<ImportPreview> {
  const container = containerOf(file);
  if (container === 'xpt' || container === 'json')
    throw new InputError(`${file.name} is not a table of trials. A history is read from CSV, TSV, text, XLSX or XLS.`);
  const preview =
    container === 'text' ? await previewText(file, options) : await previewWorkbook(file, container, options);
  return { ...preview, source: { name: file.name, sha256: file.sha256 } };
}

export interface ImportedHistory {
  history: History;
  source: Source;
  notices: string[];
  summary: string[];
}

/** The history in a file, or an InputError with all of its problems and open questions. */
export async function readHistory(file: SourceFile, options: ImportOptions = {}): Promise<ImportedHistory> {
  const { history, source, notices, summary, problems, questions } = await previewHistory(file, options);
  if (!history) throw new InputError([...problems, ...questions].map(({ message }) => ({ path: '', message })));
  return { history, source, summary, notices: notices.map(({ message }) => message) };
}
