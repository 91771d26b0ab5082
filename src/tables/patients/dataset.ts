import { InputError } from '../../core/input-error';
import { counted, list } from '../../core/phrases';
import { isBlank, oneLine } from '../cells/text';
import { columnLetter, rowList } from '../phrases';
import type { Delimiter } from '../source';
import type { VariableDescription } from './patient-preview';

export type Value = string | number | null;

/** A patient file in memory. It never leaves the process that read it. */
export interface Dataset {
  sheets: string[];
  sheet: string | null;
  /** As chosen or detected, where the format has one. */
  encoding?: string;
  delimiter?: Delimiter;
  rows: number;
  variables: VariableDescription[];
  /** Variables that SAS shows as percentages, though it stores and compares 50% as 0.5. */
  storedAsFractions?: string[];
  column(index: number): Value[];
  notices: string[];
}

/** Whether a cell of a row is a copy within a merged block, and in which direction. */
type Merged = (column: number) => 'down' | 'across' | undefined;
type Row = [cells: Value[], row: number, merged?: Merged];

export const HEADER_SEARCH = 20;
/** Sharing the few distinct texts of a column keeps a large file small. */
const MOST_SHARED = 1000;

const isFilled = (value: Value | undefined): boolean => typeof value === 'number' || !isBlank(value ?? '');

export function uniqueNames(headers: string[]): string[] {
  const names = headers.map((header, index) => oneLine(header) || `Column ${columnLetter(index)}`);
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, index) => (counts.get(name) === 1 ? name : `${name} (column ${columnLetter(index)})`));
}

/** Collects the rows of a text or a sheet into columns. Titles above the header are left out. */
export class DatasetBuilder {
  private waiting: Row[] | null = [];
  private rows = 0;
  private names: string[] = [];
  private columns: { values: Value[]; shared: Map<string, string> }[] = [];
  private readonly odd = { titles: [] as number[], notes: [] as number[], short: [] as number[], long: [] as number[] };

  /** In delimited text the number of cells in a row means something. */
  constructor(private readonly delimited: boolean) {}

  add(cells: Value[], row: number, merged?: Merged): void {
    if (!this.waiting) this.store(cells, row, merged);
    else if (this.waiting.push([cells, row, merged]) === HEADER_SEARCH) this.takeHeader(this.waiting);
  }

  private takeHeader(top: Row[]): void {
    const filled = top.map(
      ([cells, , merged]) => cells.filter((cell, column) => isFilled(cell) && merged?.(column) !== 'across').length,
    );
    let at = filled.findIndex((count) => count > Math.max(...filled) / 2);
    // A header of several rows is held together by its merged cells, and ends with the variables' own names.
    const continues = ([cells, , merged]: Row): boolean => cells.some((_, column) => merged?.(column) === 'down');
    while (top[at + 1] && continues(top[at + 1])) at++;
    this.names = uniqueNames(Array.from(top[at]?.[0] ?? [], (cell) => String(cell ?? '')));
    this.columns = this.names.map(() => ({ values: [], shared: new Map() }));
    this.odd.titles = top.slice(0, at).map(([, row]) => row);
    this.waiting = null;
    for (const row of top.slice(at + 1)) this.store(...row);
  }

  private store(cells: Value[], row: number, merged?: Merged): void {
    const { columns, odd } = this;
    if (merged?.(1) === 'across' && cells.every((_, column) => column === 0 || merged(column) === 'across'))
      return void odd.notes.push(row);
    if (this.delimited && cells.length !== columns.length) {
      if (cells.length === 1) return void odd.notes.push(row);
      if (cells.length < columns.length) odd.short.push(row);
      else if (cells.slice(columns.length).some(isFilled)) odd.long.push(row);
    }
    for (let index = 0; index < columns.length; index++) {
      const { values, shared } = columns[index];
      let value = cells[index] ?? null;
      // A column takes no room until it holds something.
      if (value === null) continue;
      while (values.length < this.rows) values.push(null);
      if (this.delimited && typeof value === 'string' && shared.size < MOST_SHARED)
        value = shared.get(value) ?? (shared.set(value, value), value);
      values.push(value);
    }
    this.rows++;
  }

  finish(): Omit<Dataset, 'sheets' | 'sheet'> {
    if (this.waiting) this.takeHeader(this.waiting);
    const { titles, notes, short, long } = this.odd;
    const uneven = [...short, ...long].sort((a, b) => a - b);
    if (uneven.length > 0)
      throw new InputError(
        `${uneven.length > 1 ? 'Rows' : 'Row'} ${list(uneven)}: the number of cells is not the header's ${this.names.length}, so values may stand in the wrong columns. Put quotation marks around cells that hold the delimiter, and check that the file is whole.`,
      );
    return {
      rows: this.rows,
      variables: this.names.map((name) => ({ name, label: '' })),
      column: (index) => Array.from({ length: this.rows }, (_, row) => this.columns[index].values[row] ?? null),
      notices: [
        ...(titles.length > 0 ? [`${counted(titles.length, 'row')} above the header left out.`] : []),
        ...(notes.length > 0 ? [`${rowList(notes)} left out: a single cell, taken for a note.`] : []),
      ],
    };
  }
}
