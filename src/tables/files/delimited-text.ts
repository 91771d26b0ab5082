import { InputError } from '../../core/input-error';
import { grouped } from '../../core/phrases';
import {
  FILE_LIMITS,
  PATIENT_LIMITS,
  refuseLargeFile,
  refuseLongCell,
  refuseMore,
  TableSize,
  type TableLimits,
} from '../limits';
import type { Delimiter, ReadOptions } from '../source';
import { decodeText, type DecodedText } from './decode-text';
import { CHARACTERS, detectDelimiter } from './delimited';
import type { SourceFile } from './source-file';

const [LINE_FEED, RETURN, SPACE, QUOTE] = Buffer.from('\n\r "');
/** A spreadsheet may save empty cells as far as its last column. */
const MOST_CELLS_A_ROW = 20_000;

/** Counts the rows and cells of a text as the parser will find them, without building any. */
class TextMeasure {
  private readonly size: TableSize;
  private readonly separator: number;
  /** Spaces separate cells or words, and only the parser can tell which. */
  private readonly spaced: boolean;
  private line = 1;
  private allCells = 0;
  private column = 0;
  private rowCharacters = 0;
  private cellLength = 0;
  private filled = false;
  private quoting: 'none' | 'open' | 'closed' = 'none';
  private previous = 0;

  constructor(delimiter: Delimiter, limits: TableLimits) {
    this.size = new TableSize(limits);
    this.separator = CHARACTERS[delimiter].charCodeAt(0);
    this.spaced = delimiter === 'space';
  }

  add(piece: string): void {
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (this.quoting === 'open') {
        if (code === QUOTE) this.quoting = 'closed';
        else this.cellLength++;
      } else if (code === LINE_FEED || code === RETURN) {
        if (this.previous !== RETURN) this.endRow();
      } else if (code === this.separator || (this.spaced && code === SPACE && this.filled)) this.endCell();
      else if (code === QUOTE && (!this.filled || this.quoting === 'closed')) this.quoting = 'open';
      else {
        if (code > SPACE) this.filled = true;
        if (code > 0) this.cellLength++;
      }
      if (this.quoting === 'open' && code > SPACE && code !== QUOTE) this.filled = true;
      this.previous = code;
    }
    this.checkCell();
  }

  private checkCell(): void {
    if (this.quoting === 'open' && this.cellLength > FILE_LIMITS.cellCharacters)
      throw new InputError(
        `Row ${this.line}: a cell opens a quotation mark (") and does not end with one within ${grouped(FILE_LIMITS.cellCharacters)} characters, the most that a cell may hold. Close it, remove it or shorten the cell.`,
      );
    refuseLongCell(this.cellLength);
  }

  private endCell(): void {
    if (this.cellLength > FILE_LIMITS.cellCharacters) this.checkCell();
    if (++this.column > MOST_CELLS_A_ROW || (this.filled && !this.spaced)) this.size.widen(this.column);
    if (this.filled) this.rowCharacters += this.cellLength;
    this.cellLength = 0;
    this.filled = false;
    this.quoting = 'none';
  }

  endRow(): void {
    this.endCell();
    if (this.rowCharacters > 0) this.size.addRows(1, this.rowCharacters);
    refuseMore(this.line++, FILE_LIMITS.lines, 'lines, counting the empty ones');
    refuseMore((this.allCells += this.column), PATIENT_LIMITS.cells, 'cells, counting the empty ones');
    this.column = 0;
    this.rowCharacters = 0;
  }
}

/** A text and its delimiter. It is measured, and refused, before it is decoded whole. */
export async function readDelimitedText(
  file: SourceFile,
  options: ReadOptions,
  limits: TableLimits,
  headerScore: (cells: string[]) => number,
): Promise<DecodedText & { delimiter: Delimiter }> {
  refuseLargeFile(file.name, file.bytes.length, limits.bytes);
  const delimiterOf = (text: string): Delimiter => options.delimiter ?? detectDelimiter(text, headerScore);
  const decoded = await decodeText(file, options.encoding, (pieces) => {
    let measure: TextMeasure | undefined;
    for (const piece of pieces) {
      const text = measure ? piece : piece.replace(/^\ufeff/, '');
      (measure ??= new TextMeasure(delimiterOf(text), limits)).add(text);
    }
    measure?.endRow();
  });
  return { ...decoded, delimiter: delimiterOf(decoded.text) };
}
