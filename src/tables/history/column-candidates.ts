import { cellAt } from '../cells/grid';
import { isMissing, oneLine } from '../cells/text';
import { isNumber, numberText, readings } from '../cells/numbers';
import { splitCountCell } from './count-cell';
import { armOf, meaningOf, namesOutcome, type HeaderMeaning, type NamedRole } from './header-names';
import { filledTexts, type Column, type Table } from './table';

export interface Candidate extends Column {
  meaning: HeaderMeaning | null;
  /** Its cells that hold a value, titles and footnotes aside. */
  values: string[];
}

export const COUNT_ROLES: NamedRole[] = ['patients', 'responders', 'non-responders', 'rate'];
export const YES_OR_NO = /^(?:(y|yes|true|x)|n|no|false)$/i;

const mostly = (values: string[], test: (text: string) => boolean): boolean =>
  values.filter(test).length > values.length / 2;
export const holdsCounts = ({ values }: Candidate): boolean => mostly(values, (text) => splitCountCell(text) !== null);
export const holdsFractions = ({ values }: Candidate): boolean =>
  mostly(values, (text) => !!splitCountCell(text)?.patients);
export const holdsText = ({ values }: Candidate): boolean =>
  mostly(values, (text) => !isNumber(readings(numberText(text))));

/** Corrects what a header suggests by what its cells hold. */
function meaningFromCells(column: Candidate, all: Column[]): HeaderMeaning | null {
  const { header, values } = column;
  const meaning = meaningOf(header);
  const arm = meaning?.arm ?? armOf(header);
  if (/^excluded?$/i.test(header) && values.every((text) => YES_OR_NO.test(text)))
    return { role: 'exclusion', arm, weak: true };
  // Papers write n/N.
  if (
    /\bn\b/.test(header) &&
    meaning?.role === 'patients' &&
    all.some((other) => other.header === header.replace(/\bn\b/, 'N'))
  )
    return { role: 'responders', arm, weak: true };
  if (holdsFractions(column) && (meaning ? COUNT_ROLES.includes(meaning.role) : arm !== null))
    return { role: 'responders', arm, weak: meaning?.weak ?? true };
  if (!meaning || !COUNT_ROLES.includes(meaning.role)) return meaning;
  if ((meaning.weak || meaning.arm) && values.length > 0 && !holdsCounts(column)) return null;
  if (
    meaning.role === 'rate' &&
    mostly(values, (text) => !!splitCountCell(text)?.count && !!splitCountCell(text)?.rate)
  )
    return { ...meaning, role: 'responders' };
  const proportions = mostly(values, (text) => /^0?[.,]\d/.test(text));
  const decimals = namesOutcome(header) && mostly(values, (text) => /[.,]\d\d?$/.test(text) && !/[.,]0+$/.test(text));
  return meaning.role === 'responders' && meaning.weak && (proportions || decimals)
    ? { ...meaning, role: 'rate' }
    : meaning;
}

export function candidatesOf(table: Table): Candidate[] {
  const body = table.rows.filter((row) => filledTexts(row).length > 1 && /\d/.test(filledTexts(row).join()));
  return table.columns.map((column): Candidate => {
    const values = body.map((row) => oneLine(cellAt(row, column.index).text)).filter((text) => !isMissing(text));
    return { ...column, values, meaning: meaningFromCells({ ...column, values, meaning: null }, table.columns) };
  });
}
