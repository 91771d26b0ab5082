import { plainName } from '../../history/arm-names';
import {
  filledColumns,
  holdsCounts,
  mostly,
  type Candidate,
  type HeaderParts,
  type Values,
} from '../../history/column-candidates';
import { splitCountCell } from '../../history/count-cell';
import { fractionsBehindDate } from '../../history/date-counts';
import { armOf, DECLARED_COVARIATE, type HeaderMeaning } from '../../history/header-names';
import type { Column, Table } from '../../history/table';
import { isCountRole, meaningOf, namesOutcome, OVER_THE_REST } from './count-names';
import { headerParts, labelOf } from './header-parts';

const NEGATION = /\b(?:no|not|non|without) |\b(?:non|un)(?=\p{L}{4})/u;

export const holdsFractions = ({ values }: Values): boolean =>
  mostly(values, (text) => !!splitCountCell(text)?.patients);

/** True of "No events" beside "Events", and of "Not cleared" beside "Cleared". "No. events" is their number. */
function negates(header: string, other: string): boolean {
  const stems = (text: string): string => labelOf(text).replace(/(\p{L}{5})\p{L}+/gu, '$1');
  const [plain, positive] = [plainName(header), plainName(other)];
  if (/\bno(\.| of\b)/i.test(header) || !NEGATION.test(plain) || NEGATION.test(positive)) return false;
  return stems(plain.replace(NEGATION, '')) === stems(positive);
}

/** Corrects what a header suggests by the other headers and by what its cells hold. */
function corrected(meaning: HeaderMeaning | null, column: Column & Values, all: Column[]): HeaderMeaning | null {
  const { header, values } = column;
  const arm = meaning?.arm ?? armOf(header);
  // Papers write n/N.
  const capital = header.replace(/(?<![a-z])n(?![a-z])/i, 'N');
  if (capital !== header && meaning?.role === 'patients' && all.some((other) => other.header === capital))
    return { role: 'responders', arm, weak: true };
  if (holdsFractions(column) && (meaning ? isCountRole(meaning.role) : arm !== null))
    return {
      role: 'responders',
      arm,
      weak: meaning?.weak !== false || (meaning.role === 'patients' && labelOf(header) !== '' && !arm),
    };
  if (!meaning || !isCountRole(meaning.role)) return meaning;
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

function partsOf(column: Column & Values, meaning: HeaderMeaning | null, all: Column[]): HeaderParts | null {
  if (!holdsCounts(column) || DECLARED_COVARIATE.test(column.header)) return null;
  const parts = headerParts(column.header.replace(OVER_THE_REST, ''));
  if (meaning && !isCountRole(meaning.role)) return null;
  if (meaning) return { measure: '', label: labelOf(column.header), ...parts, meaning };
  if (!parts) {
    const fraction: HeaderMeaning = { role: 'responders', arm: null, weak: true };
    return holdsFractions(column) ? { meaning: fraction, measure: '', label: labelOf(column.header) } : null;
  }
  const loose = corrected(parts.meaning, column, all);
  return loose && { ...parts, meaning: loose };
}

/** A count beside its negation makes both known: those with the outcome, and those without. */
function pairNegations(columns: Candidate[]): void {
  const counts = columns.filter(holdsCounts);
  const hasOutcome = columns.some(({ meaning }) => meaning?.role === 'responders' || meaning?.role === 'rate');
  for (const column of counts.filter(({ header }) => NEGATION.test(plainName(header)))) {
    const positive = counts.find(({ header }) => negates(column.header, header));
    if (!positive || (positive.parts ? positive.parts.meaning.role !== 'responders' : hasOutcome)) continue;
    if (!positive.parts) {
      positive.meaning = { role: 'responders', arm: armOf(positive.header), weak: true };
      positive.parts = { meaning: positive.meaning, measure: 'with', label: positive.meaning.arm ?? '' };
    }
    const meaning: HeaderMeaning = { ...positive.parts.meaning, role: 'non-responders' };
    column.parts = { ...positive.parts, meaning };
    column.meaning = positive.meaning && meaning;
  }
}

export function candidatesOf(table: Table): Candidate[] {
  const columns = filledColumns(table).map((column): Candidate => {
    const named = meaningOf(column.header);
    const mayCount = named ? isCountRole(named.role) : armOf(column.header) !== null && !/date/i.test(column.header);
    const cells = column.cells.map((text) => (mayCount ? fractionsBehindDate(text, column.header)[0] : text) ?? text);
    const filled = { ...column, cells, values: cells.filter(Boolean) };
    const meaning = corrected(named, filled, table.columns);
    return { ...filled, meaning, parts: partsOf(filled, meaning, table.columns) };
  });
  pairNegations(columns);
  return columns;
}
