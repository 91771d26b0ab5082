import { list } from '../../core/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { oneLine } from '../cells/text';
import { quote } from '../phrases';
import { cellKey } from './import-options';
import type { Question } from './import-preview';
import { columnName, type Column } from './table';

const MONTHS = [
  'jan|ene|gen',
  'feb|fév|fev',
  'mar|mär|mrz',
  'apr|avr|abr',
  'may|mai|mag',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|aoû|ago',
  'sep|set',
  'oct|okt|ott|out',
  'nov',
  'dec|dez|déc|dic',
].map((names) => new RegExp(`^(${names})`, 'i'));
const LAST_DAY = 31;

const monthOf = (name: string): number => MONTHS.findIndex((month) => month.test(name)) + 1;
/** No count exceeds its patients, so the order of day and month does not matter. */
const fraction = (a: number, b: number): string => `${Math.min(a, b)}/${Math.max(a, b)}`;

/** What was typed, if a spreadsheet made this date of a fraction: "Dec-50" was 12/50. The likelier comes first. */
export function fractionsBehindDate(text: string, header = ''): string[] {
  // A date that has lost its format shows as its days since 1900.
  if (/n ?\/ ?n/i.test(header) && /^[1-4]\d{4}$/.test(text))
    return fractionsBehindDate(new Date(Date.UTC(1899, 11, 30 + Number(text))).toISOString().slice(0, 10));
  const [, before, name, after] = /^(?:(\d{1,2})[-. ]+)?(\p{L}{3,5})\.?(?:[-. ]+(\d{2}|\d{4}))?$/u.exec(text) ?? [];
  if (name && monthOf(name) > 0 && (before ?? after) !== undefined) {
    if (!before || !after) return [fraction(monthOf(name), Number(before ?? after))];
    return fractionsBehindDate(`${before}/${monthOf(name)}/${after}`);
  }
  const parts = /^(\d{1,4})([-./])(\d{1,2})\2(\d{1,4})(?: 00:00(?::00)?)?$/.exec(text);
  if (!parts) return [];
  const [first, middle, last] = [parts[1], parts[3], parts[4]].map(Number);
  const [year, other] = parts[1].length === 4 ? [first, last] : [last, first];
  const [low, high] = [Math.min(middle, other), Math.max(middle, other)];
  if (low < 1 || low > 12 || high > LAST_DAY) return [];
  if (low > 1) return [fraction(low, high)];
  // Without a day the spreadsheet takes the first of the month, and the patients for a year.
  return year % 100 > LAST_DAY ? [`${high}/${year % 100}`] : [`1/${high}`, `${high}/${year % 100}`];
}

export const isDate = (row: GridRow, { index, header }: Column): boolean =>
  fractionsBehindDate(oneLine(cellAt(row, index).text), header).length > 0;

/** One question for all the dates in a column of counts. */
export function dateQuestion(rows: GridRow[], column: Column): Question {
  const texts = rows.map((row) => oneLine(cellAt(row, column.index).text));
  const typed = texts.map((text) => fractionsBehindDate(text, column.header));
  const places = list(rows.map(({ row }, at) => `${quote(texts[at])} in row ${row}`));
  const readings = [typed.map(([likely]) => likely), typed.map(([likely, other]) => other ?? likely)];
  return {
    row: rows[0].row,
    column: column.index,
    message: `In ${columnName(column)}, ${places} ${rows.length > 1 ? 'look like dates' : 'looks like a date'}. Excel turns a count such as ${readings[0][0]} into a date. Check the counts against their source.`,
    choices: readings.slice(0, typed.some(({ length }) => length > 1) ? 2 : 1).map((counts) => ({
      label: `Read as ${list(counts)}`,
      answer: { cells: Object.fromEntries(rows.map(({ row }, at) => [cellKey(row, column.index), counts[at]])) },
    })),
  };
}
