import { levelKey, type Covariate, type CovariateValue } from '../../engine/inputs/history';
import { list } from '../../core/phrases';
import { cellAt, type Cell, type GridRow } from '../cells/grid';
import { isAmbiguous, isNumber, numberText, provenMarks, readings, settle, type Readings } from '../cells/numbers';
import { isMissing, oneLine, readText } from '../cells/text';
import { quote } from '../phrases';
import type { DecimalMark } from '../source';
import type { CovariateName } from './covariate-names';
import { decimalQuestion } from './decimal-mark';
import { columnKey, type ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { rateAgrees } from './rates';
import { columnName, type Column } from './table';

export interface CovariateColumn extends Column, CovariateName {
  mark: DecimalMark | null;
  /** Of each row, to tell a count with its percentage from a mean with its SD. */
  patients: (number | undefined)[];
}

export interface ReadCovariate {
  covariate: Covariate;
  /** One for each row. */
  values: (CovariateValue | null)[];
}

interface Measure {
  number: Readings;
  unit: string;
  /** The cell held more, such as an SD. */
  partial: boolean;
}

const EDGE_MARKS = /^[*_`]+(?=\p{L})|(?<=\p{L})[*_`†‡.,;]+$/gu;
const MISSING_CODE = /^(-99+|9{3,})$/;
const SUMMARY_HEADER = /\b(mean|median|sd|se|range|iqr)\b/i;
const BRACKETED = /^([^([]+)[([]([^)\]%]+)(%?)[)\]]$/;
const SPREAD = /^ ?((sd|se|range|iqr)[ :=]*)?[-±]?[\d.,]+(( ?[-;,] ?| to )-?[\d.,]+)? ?$/i;
const WITH_UNIT = /^(.*?\d) ?(%|(?<= )\p{L}[\p{L}/²]*|y|yrs?|kg|mg|cm)$/u;

/** Whether every "30 (45.5)" of a column is a count with its percentage of the row's patients. */
function holdsShares(cells: (Cell | null)[], { header, patients }: CovariateColumn): boolean {
  if (/\bn(\/n)? ?\(%\)/i.test(header)) return true;
  const agreements = cells.flatMap((cell, at) => {
    const [, count, inside] = BRACKETED.exec(numberText(cell?.text ?? '')) ?? [];
    const [rate, size] = [settle(readings(inside?.trim() ?? ''), 'point'), patients[at]];
    return count && size ? [/^\d+ ?$/.test(count) && !!rate && rateAgrees(rate, 'percent', Number(count), size)] : [];
  });
  return !SUMMARY_HEADER.test(header.replace(/_/g, ' ')) && agreements.filter(Boolean).length > agreements.length / 2;
}

/** Reads "48.8", "48.8 years", "48.8 ± 12.1", "48.8 (12.1)", and the percentage of "30 (45%)". */
function measure(cell: Cell, header: string, ofShares: boolean): Measure | null {
  const text = numberText(cell.text);
  const of = (number: string | undefined, unit: string, partial: boolean): Measure | null => {
    const parsed = readings(number?.trim() ?? '', cell.exact);
    return isNumber(parsed) ? { number: parsed, unit, partial } : null;
  };
  if (text.length > 80) return null;
  const [, before, inside, sign] = BRACKETED.exec(text) ?? [];
  const [, number, unit = ''] = WITH_UNIT.exec(text) ?? [];
  const isShare = /^\d+( ?\/ ?\d+)? ?$/.test(before ?? '') && (sign === '%' || ofShares);
  const isSummary = SUMMARY_HEADER.test(header.replace(/_/g, ' ')) || SPREAD.test(inside ?? '');
  return (
    of(text, '', false) ??
    of(number, unit, false) ??
    of(/^(.+?)(±|\+\/-)/.exec(text)?.[1], '', true) ??
    (isShare ? of(inside, '%', true) : isSummary ? of(before, '', true) : null)
  );
}

/** "MTX", "mtx." and "MTX*" are one level, spelled as it first comes without such marks. */
function readLevels(cells: (Cell | null)[], declared: boolean): (string | null)[] {
  const levels = cells.map((cell) => cell && readText(cell.text));
  if (declared) return levels;
  const unmarked = (level: string): string => level.replace(EDGE_MARKS, '');
  const written = levels.filter((level) => level !== null);
  const spellings = new Map<string, string>();
  for (const level of [...written.filter((level) => level === unmarked(level)), ...written])
    if (!spellings.has(levelKey(unmarked(level)))) spellings.set(levelKey(unmarked(level)), level);
  return levels.map((level) => level && (spellings.get(levelKey(unmarked(level))) ?? level));
}

export function readCovariate(
  column: CovariateColumn,
  rows: GridRow[],
  options: ImportOptions,
  findings: Findings,
): ReadCovariate {
  const { name, index, header } = column;
  const about = { covariate: name, column: index };
  const alsoMissing = new Set(options.missing?.map(levelKey));
  const texts = rows.map((row) => oneLine(cellAt(row, index).text));
  // Beside "+", a "-" is a negative result.
  const missing = (text: string): boolean =>
    (isMissing(text) && !(text === '-' && texts.includes('+'))) || alsoMissing.has(levelKey(text));
  const cells = rows.map((row, at) => (missing(texts[at]) ? null : cellAt(row, index)));
  const ofShares = holdsShares(cells, column);
  const measures = cells.map((cell) => cell && measure(cell, header, ofShares));
  const read = measures.filter((each) => each !== null);

  if ((column.kind ?? (read.length < cells.filter(Boolean).length / 2 ? 'categorical' : 'numeric')) === 'categorical') {
    const declared = header.includes('[categorical');
    return {
      covariate: { name, kind: 'categorical', unit: declared ? column.unit : '' },
      values: readLevels(cells, declared),
    };
  }

  // 12 weeks and 6 months, or 45% and 0.45, are not on one scale.
  const unit = read.find((each) => each.unit !== '')?.unit ?? '';
  const sameUnit = (a: string, b: string): boolean => levelKey(a).replace(/s$/, '') === levelKey(b).replace(/s$/, '');
  const fits = (each: Measure | null): boolean => {
    if (!each) return false;
    if (each.unit !== '') return sameUnit(each.unit, unit);
    const value = Math.abs(settle(each.number, 'point')?.value ?? 0);
    return unit !== '%' || value > 1 || value === 0;
  };
  const odd = rows.flatMap((row, at) => (cells[at] && !fits(measures[at]) ? [{ row: row.row, text: texts[at] }] : []));
  if (odd.length > 0) {
    const places = list(odd.map(({ row, text }) => `${quote(text)} in row ${row}`));
    findings.questions.push({
      ...about,
      row: odd[0].row,
      message: `In ${columnName(column)}, ${places} cannot be read as ${odd.length > 1 ? 'numbers' : 'a number'}${unit && ` in ${unit}`}. Correct the file, or say how to read the column.`,
      choices: [
        {
          label: `Take ${odd.length > 1 ? 'these' : 'it'} as missing`,
          answer: { missing: [...new Set(odd.map(({ text }) => text))] },
        },
        { label: 'The column holds categories', answer: { columns: { [columnKey(index)]: 'categorical' } } },
        { label: 'Leave the column out', answer: { columns: { [columnKey(index)]: 'ignore' } } },
      ],
    });
  }

  const own = options.decimal ? [] : provenMarks(read.map(({ number }) => number));
  const mark = own.length === 0 ? column.mark : own.length === 1 ? own[0] : null;
  const doubtful = measures.findIndex((each) => each && isAmbiguous(each.number));
  const values = measures.map((each) => (each && fits(each) ? (settle(each.number, mark)?.value ?? null) : null));
  if (doubtful >= 0 && !mark) findings.questions.push({ ...decimalQuestion(rows[doubtful], column), ...about });
  const coded = values.findIndex((value) => value !== null && MISSING_CODE.test(String(value)));
  if (coded >= 0)
    findings.notices.push({
      ...about,
      message: `Row ${rows[coded].row}, ${columnName(column)}: ${texts[coded]} was read as a number. If it means missing, empty the cell.`,
    });
  // Worth a notice: a number that was only part of its cell, or whose mark was taken for a thousands separator.
  const example = measures.findIndex(
    (each, at) =>
      each && values[at] !== null && (each.partial || (isAmbiguous(each.number) && Math.abs(values[at]) >= 1000)),
  );
  if (example >= 0)
    findings.notices.push({
      ...about,
      message: `In ${columnName(column)}, ${quote(texts[example])} was read as ${values[example]}, and the rest alike.`,
    });
  return { covariate: { name, kind: 'numeric', unit: column.unit || unit }, values };
}
