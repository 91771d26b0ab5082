import { list } from '../../core/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { isMissing, oneLine } from '../cells/text';
import { rowList } from '../phrases';
import { plainName } from './arm-names';
import { columnWith, type ColumnReading } from './column-roles';
import type { ImportOptions } from './import-options';
import type { Choice, Findings, Question } from './import-preview';
import { rowFilter, type RowFilter } from './row-filter';
import type { Column, Table } from './table';

/** A row that may be a trial's control arm. */
export interface Entry {
  row: GridRow;
  /** Its numbers that add up over subgroups, the arm's size first; empty where they could not be read. */
  amounts: number[];
  /** How far rounding may have moved each amount. */
  slack: number[];
  /** How its results read in a question. */
  shown: string;
  /** The nearest row above that holds nothing but a text. */
  heading?: GridRow;
}

const SHOWN = 3;
const DATES_TRIAL = /^((study|publication|pub) )?(year|yr|jahr|année)\b/;

export const textAt = ({ row }: Entry, column: Column | undefined): string => {
  const text = oneLine(cellAt(row, column?.index).text);
  return isMissing(text) && text !== '-' ? '' : text;
};

/** Tables leave a cell empty where it would repeat the one above. */
export function filledDown(texts: string[]): string[] {
  let last = '';
  return texts.map((text) => (last = text || last));
}

/** The positions of the items, by their keys. */
export function groupBy(keys: string[]): number[][] {
  const groups = new Map<string, number[]>();
  keys.forEach((key, at) => groups.get(key)?.push(at) ?? groups.set(key, [at]));
  return [...groups.values()];
}

export const rowNumbers = (entries: Entry[]): number[] => entries.map(({ row }) => row.row);

export const sampleOf = (entries: Entry[]): string =>
  entries
    .slice(0, SHOWN)
    .map(({ shown }) => shown)
    .join(', ') + (entries.length > SHOWN ? ', …' : '');

export const rowChoice = (label: string, entries: Entry[], keep: boolean): Choice => ({
  label,
  answer: { rows: Object.fromEntries(rowNumbers(entries).map((row) => [row, keep])) },
});

/** The rows that are still taken for control arms, narrowed step by step. It knows nothing of the kind of outcome. */
export class RowSelection {
  /** By row, why it was left out. */
  readonly leftOut = new Map<number, string>();
  /** By row, the name of its trial where that is not in its own cell. */
  readonly names = new Map<number, string>();
  readonly nameColumn?: Column;
  /** The columns that could say what a row is: neither results nor the trial's name. */
  readonly labels: Column[];
  readonly filter: RowFilter;
  /** Which rows are the control arms, for the summary. */
  arm?: string;
  /** Where the arms were found named, once rows have been kept by it. */
  armPlace?: string;
  /** Rows were found under the name that the user gave for the control arm. */
  hasWantedArm = false;

  constructor(
    public entries: Entry[],
    readonly table: Table,
    readonly columns: ColumnReading,
    readonly options: ImportOptions,
    private readonly findings: Findings,
  ) {
    this.filter = rowFilter(table, options, findings);
    this.nameColumn = columnWith(table, columns.roles, 'trial');
    const taken = [...Object.keys(table.reader.roles), 'trial', 'exclusion'];
    this.labels = table.columns.filter(({ index }) => !taken.includes(columns.roles.get(index) ?? ''));
  }

  nameOf = (entry: Entry): string => this.names.get(entry.row.row) ?? textAt(entry, this.nameColumn);

  isConfirmed = ({ row }: Entry): boolean => this.options.rows?.[row.row] === true;

  valuesOf(column: Column): string[] {
    return this.entries.map((entry) => textAt(entry, column));
  }

  /** Whether the user has said what a column is, so that it raises no doubt. */
  isExplained({ index }: Column): boolean {
    return this.columns.given.has(index);
  }

  /** For each entry, a text that the rows of one trial share. Two trials by one author differ in their year. */
  trialKeys(): string[] {
    const year = this.labels.find(({ header }) => DATES_TRIAL.test(plainName(header)));
    const years = year ? filledDown(this.valuesOf(year)) : [];
    return filledDown(this.entries.map(this.nameOf)).map(
      (name, at) => `${plainName(name).replace(/ et al\b/, '') || name || at}|${years[at]}`,
    );
  }

  /** Leaves out the entries that fail the test, unless the user has confirmed them. */
  keep(test: (entry: Entry, at: number) => boolean, reason: string, why: string): void {
    const names = filledDown(this.entries.map(this.nameOf));
    const others = this.entries.filter((entry, at) => !test(entry, at) && !this.isConfirmed(entry));
    if (others.length === 0) return;
    for (const { row } of others) this.leftOut.set(row.row, reason);
    this.entries.forEach((entry, at) => {
      const above = this.entries[at - 1];
      if (above && this.leftOut.has(above.row.row) && !this.nameOf(entry)) this.names.set(entry.row.row, names[at]);
    });
    this.entries = this.entries.filter(({ row }) => !this.leftOut.has(row.row));
    this.findings.notices.push({ message: `${rowList(rowNumbers(others))} left out: ${why}.` });
  }

  /** A choice of some entries, made by leaving out the rest. */
  only(label: string, kept: Entry[], among = this.entries): Choice {
    return rowChoice(
      `${label}: ${sampleOf(kept)}`,
      among.filter((entry) => !kept.includes(entry)),
      false,
    );
  }

  /** 'Rows 3 and 4 (Men 7/30 and Women 5/20)' */
  describe(entries: Entry[]): string {
    const values = entries.map((entry) => `${this.nameOf(entry)} ${entry.shown}`.trim());
    return `${rowList(rowNumbers(entries))} (${list(values, 'and', SHOWN)})`;
  }
}

/** A step of the selection: it narrows the rows by evidence, or gives the question that it cannot settle. */
export type SelectionStep = (selection: RowSelection) => Question | undefined;
