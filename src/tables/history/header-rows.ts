import { isBlank } from '../cells/text';
import type { ArmReader } from '../endpoints/arm-reader';
import { mentionsControl } from './arm-names';
import { splitCountCell } from './count-cell';
import { armOf, isResult, mentionsPercent } from './header-names';

const namesResult = (header: string, reader: ArmReader): boolean => isResult(reader, reader.meaningOf(header)?.role);

/** Joins a header with the row above where that spans it, as "Placebo" does "Events" and "Total". */
function joinSpans(upper: string[], lower: string[], reader: ArmReader): string[] | null {
  const repeats = (header: string): boolean => header !== '' && lower.filter((other) => other === header).length > 1;
  const fillsGap = upper.some((text, index) => !lower[index] && reader.meaningOf(text) !== null);
  const spanOf = (index: number): string => upper.slice(0, index + 1).findLast(Boolean) ?? '';
  const covered = lower.flatMap((header, index) =>
    repeats(header) && namesResult(header, reader) ? [spanOf(index)] : [],
  );
  const widths = [...new Set(covered)].map((span) => covered.filter((other) => other === span).length);
  // A name that was centred over its columns would go to the wrong ones.
  const overArms = widths.length > 1 && new Set(widths).size === 1 && !covered.includes('');
  const spans =
    upper.filter(Boolean).length > 1 &&
    (fillsGap || overArms || (covered.length === 0 && lower.some(repeats) && upper.some(armOf)));
  if (!spans) return null;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    if (!lower[index]) return upper[index] ?? '';
    if (repeats(lower[index]))
      return overArms || !namesResult(lower[index], reader) ? `${spanOf(index)} ${lower[index]}`.trim() : lower[index];
    return namesResult(lower[index], reader) && upper[index] && mentionsPercent(upper[index])
      ? `${lower[index]} (%)`
      : lower[index];
  });
}

const namesArms = (cells: string[], reader: ArmReader): boolean =>
  cells.filter((text) => !isBlank(text)).length > 1 &&
  cells.some(mentionsControl) &&
  !cells.some((text) => splitCountCell(text) || reader.meaningOf(text)?.arm);

/** Crosses a row of results' names with a row of arms' names, either of which may span columns; null unless they fit. */
function crossHeaders(names: string[], arms: string[], reader: ArmReader): string[] | null {
  const isArm = (text = ''): boolean => text !== '' && reader.meaningOf(text)?.role !== 'trial';
  const spanning = (cells: string[], index: number): string => cells.slice(0, index + 1).findLast(Boolean) ?? '';
  const columns = Array.from({ length: Math.max(names.length, arms.length) }, (_, index) => {
    const name = names[index] || (isArm(arms[index]) ? spanning(names, index) : '');
    const arm = spanning(arms, index);
    return namesResult(name, reader) && isArm(arm)
      ? { name, arm }
      : { name: names[index] || arms[index] || '', arm: '' };
  });
  const spans = columns.map(({ arm }) => arm).filter(Boolean);
  const widths = [...new Set(spans)].map((arm) => spans.filter((other) => other === arm).length);
  if (widths.length < 2 || new Set(widths).size > 1) return null;
  return columns.map(({ name, arm }) => `${arm} ${name}`.trim());
}

export const namesArmsUnder = (names: string[], next: string[], reader: ArmReader): boolean =>
  namesArms(next, reader) && crossHeaders(names, next, reader) !== null;

/** One header of two rows; null when the upper is only a title. */
export const joinHeaderRows = (upper: string[], lower: string[], reader: ArmReader): string[] | null =>
  (namesArms(lower, reader) ? crossHeaders(upper, lower, reader) : null) ??
  (namesArms(upper, reader) ? crossHeaders(lower, upper, reader) : null) ??
  joinSpans(upper, lower, reader);

/** A row of units that puts "%" under "Events" makes them a rate. */
export function withUnits(headers: string[], units: string[], reader: ArmReader): string[] {
  if (/\d/.test(units.join())) return headers;
  return headers.map((header, index) => {
    const unit = units[index] ?? '';
    return namesResult(header, reader) && !mentionsPercent(header) && mentionsPercent(unit)
      ? `${header} ${unit}`
      : header;
  });
}
