import { InputError } from '../../engine/input-error';
import type { History } from '../../engine/inputs/history';
import { list } from '../../engine/phrases';
import { refuseLargeGrid, type Grid, type GridRow } from '../cells/grid';
import { containerOf, type Container } from '../files/container';
import { decodeText, encodingNotices } from '../files/decode-text';
import { detectDelimiter, forEachRow } from '../files/delimited';
import { findSheet } from '../files/sheet-choice';
import type { SourceFile } from '../files/source-file';
import { FILE_LIMITS } from '../limits';
import { quote } from '../phrases';
import type { Source } from '../source';
import { headerScore } from './header-names';
import type { ImportOptions } from './import-options';
import type { ImportPreview } from './import-preview';
import { previewTable } from './preview-table';
import { filledWidth, textsOf } from './table';

type FilePreview = Omit<ImportPreview, 'source'>;

async function previewText(file: SourceFile, options: ImportOptions): Promise<FilePreview> {
  const decoded = await decodeText(file, options.encoding);
  const delimiter = options.delimiter ?? detectDelimiter(decoded.text, headerScore);
  const rows: GridRow[] = [];
  forEachRow(decoded.text, delimiter, (cells, row) => {
    const read = { row, cells: cells.map((text) => ({ text })) };
    refuseLargeGrid(rows.push(read), filledWidth(read));
    read.cells.splice(FILE_LIMITS.historyColumns);
  });
  // With commas, rows longer than the header are far likelier to hold decimal commas, unless R's quotes are there too.
  const mayHaveRowNames = delimiter !== 'comma' || /^".*\r?\n"/.test(decoded.text);
  const preview = previewTable(
    { rows, delimited: true, commaSeparated: delimiter === 'comma', mayHaveRowNames },
    options,
  );
  preview.notices.unshift(...encodingNotices(decoded).map((message) => ({ message })));
  return { ...preview, sheets: [], sheet: null, encoding: decoded.encoding, delimiter };
}

const looksLikeHistory = ({ rows }: Grid): boolean => rows.slice(0, 100).some((row) => headerScore(textsOf(row)) >= 2);

async function previewWorkbook(file: SourceFile, container: Container, options: ImportOptions): Promise<FilePreview> {
  const { readSheets } = await import('../files/workbook');
  const sheets = await readSheets(file, container === 'zip', FILE_LIMITS.historyRows);
  const names = sheets.map(({ name }) => name);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw new InputError(`${file.name} is empty. Choose a file that holds a table.`);
  const likely = filled.filter(looksLikeHistory);
  const candidates = [likely.filter(({ hidden }) => !hidden), likely].find(({ length }) => length > 0) ?? filled;
  const sheet = options.sheet === undefined ? candidates[0] : sheets[findSheet(names, options.sheet)];
  const described = { sheets: names, sheet: sheet.name, encoding: null, delimiter: null };

  if (options.sheet === undefined && candidates.length > 1) {
    const message = `The trials could be on sheet ${list(
      candidates.map(({ name }) => quote(name)),
      'or',
    )}. Choose one.`;
    const choices = candidates.map(({ name }) => ({ label: name, answer: { sheet: name } }));
    const nothing = { headerRow: 0, columns: [], rows: [], problems: [], notices: [], history: null };
    return { ...described, ...nothing, sheet: null, questions: [{ message, choices }] };
  }
  refuseLargeGrid(sheet.rows.length, Math.max(0, ...sheet.rows.map(filledWidth)));
  const preview = previewTable(sheet, options);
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
}

/** The history in a file, or an InputError with all of its problems and open questions. */
export async function readHistory(file: SourceFile, options: ImportOptions = {}): Promise<ImportedHistory> {
  const { history, source, notices, problems, questions } = await previewHistory(file, options);
  if (!history) throw new InputError([...problems, ...questions].map(({ message }) => ({ path: '', message })));
  return { history, source, notices: notices.map(({ message }) => message) };
}
