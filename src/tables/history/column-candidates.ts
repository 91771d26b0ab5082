import { cellAt } from '../cells/grid';
import { isNumber, numberText, readings } from '../cells/numbers';
import { isMissing, oneLine } from '../cells/text';
import { splitCountCell } from './count-cell';
import type { HeaderMeaning } from './header-names';
import { filledTexts, type Column, type Table } from './table';

/** A header as what it measures and whom: "Adalimumab events" is "events" of "adalimumab". */
export interface HeaderParts {
  meaning: HeaderMeaning;
  measure: string;
  label: string;
}

export interface Candidate extends Column {
  /** What its header says when every word of it is known. */
  meaning: HeaderMeaning | null;
  /** What it measures and in whom, even under unknown words. */
  parts: HeaderParts | null;
  /** One for each row, titles and footnotes aside; empty where the value is missing. */
  cells: string[];
  /** The cells that hold a value. */
  values: string[];
}

export type Values = Pick<Candidate, 'values'>;

export const YES_OR_NO = /^(?:(y|yes|true|x)|n|no|false)$/i;

export const mostly = <Value>(values: Value[], test: (value: Value) => boolean): boolean =>
  values.filter(test).length > values.length / 2;
export const holdsCounts = ({ values }: Values): boolean => mostly(values, (text) => splitCountCell(text) !== null);
export const holdsText = ({ values }: Values): boolean =>
  mostly(values, (text) => !isNumber(readings(numberText(text))));

/** Each row's count, roughly read, to compare columns by; null where the cell holds none. */
export const wholeNumbers = ({ cells }: Candidate): (number | null)[] =>
  cells.map((text) => {
    if (/^\d+$/.test(text)) return Number(text);
    const { bare, count = bare } = splitCountCell(text) ?? {};
    const { point, comma } = readings(count ?? '');
    return [point?.value, comma?.value].find((value) => Number.isInteger(value) && Number(value) >= 0) ?? null;
  });

/** The column of a group that has this role, a sure header before a vague one. */
export function claiming(columns: Candidate[], role: string): Candidate | undefined {
  const claims = columns.filter(({ parts }) => parts?.meaning.role === role);
  return claims.find(({ parts }) => !parts?.meaning.weak) ?? claims[0];
}

export function filledColumns(table: Table): Omit<Candidate, 'meaning' | 'parts'>[] {
  const body = table.rows.filter((row) => filledTexts(row).length > 1 && /\d/.test(filledTexts(row).join()));
  return table.columns.map((column) => {
    const cells = body
      .map((row) => oneLine(cellAt(row, column.index).text))
      .map((text) => (isMissing(text) ? '' : text));
    return { ...column, cells, values: cells.filter(Boolean) };
  });
}
