import { sum } from '../../engine/math/arrays';
import { counted, list } from '../../core/phrases';
import { cellAt, type GridRow } from '../cells/grid';
import { oneLine } from '../cells/text';
import { quote } from '../phrases';
import { distinct, plainName } from './arm-names';
import { columnKey, type ImportOptions } from './import-options';
import type { Findings } from './import-preview';
import { rowFilter } from './row-filter';
import type { Column, Table } from './table';

/** The table as it is to be read, once what a review's export adds to its trials is set aside. */
export interface Review {
  table: Table;
  /** By row, why it is no trial of the analysis that is read. */
  leftOut: Map<number, string>;
  unused: Column[];
}

interface Analysis {
  numbers: [string, string];
  name: string;
  rows: GridRow[];
  isOfEndpoint: boolean;
}

const KEYS = [
  ['comparison number', 'outcome number'],
  ['analysis group', 'analysis number'],
];
const OF_TRIALS =
  /^(name|study|(study )?year( of study)?|subgroup|footnotes?|(total|group label) [12]|(experimental|control) (n|group label))$/;
const RESULTS = /^((events|mean|sd) [12]|(experimental|control) (cases|mean|sd))$/;
const SETTINGS =
  /^((comparison|outcome|subgroup|analysis)\b.*|data type|.*\b(mean|sd|se|ci|df|label|totals?|estimates?|method|measure|model|test)\b.*|o e|var|variance|weight|[qpzi]\b.*|tau.*|i2.*|qint|estimable|swap.*|order|user defined order|applicability|log.*|enter.*|graph.*)$/;
const MOST_ANALYSES = 60;

const isSetting = ({ header }: Column): boolean =>
  SETTINGS.test(plainName(header)) && !OF_TRIALS.test(plainName(header));
const textIn = (row: GridRow, column?: Column): string => oneLine(cellAt(row, column?.index).text);
const numberIn = (row: GridRow, column?: Column): number => Number(textIn(row, column).replace(',', '.')) || 0;

/** RevMan 5 starts each comparison, outcome and subgroup with a row of its name and its totals. */
function headingsOf(rows: GridRow[], named: (name: string) => Column | undefined): GridRow[] {
  const [subgroup, total, type] = ['subgroup number', 'total 2', 'data type'].map(named);
  return rows.filter((row, at) => {
    if (rows.findIndex((other) => textIn(other, subgroup) === textIn(row, subgroup)) !== at) return false;
    const members = rows.filter((other) => other !== row && textIn(other, subgroup) === textIn(row, subgroup));
    const isTyped = textIn(row, type) !== '' && members.every((other) => textIn(other, type) === '');
    const adds = numberIn(row, total) === sum(members.map((other) => numberIn(other, total)));
    return isTyped || adds || numberIn(row, total) === 0 || (members.length === 0 && rows.length > 1);
  });
}

/** The arms are named once, in the outcome's own row. */
function withLabels(row: GridRow, heading: GridRow, labels: Column[]): GridRow {
  const cells = Array.from({ length: Math.max(row.cells.length, heading.cells.length) }, (_, index) =>
    cellAt(row, index),
  );
  for (const label of labels) if (textIn(row, label) === '') cells[label.index] = cellAt(heading, label.index);
  return { ...row, cells };
}

/** Reads the structure of an export of RevMan 5 or RevMan Web. Any other table passes unchanged. */
export function readReview(table: Table, options: ImportOptions, findings: Findings): Review {
  const named = (name: string): Column | undefined => table.columns.find(({ header }) => plainName(header) === name);
  const keys = KEYS.map((names) => names.flatMap((name) => named(name) ?? [])).find(({ length }) => length === 2);
  const leftOut = new Map<number, string>();
  if (!keys) return { table, leftOut, unused: [] };
  const hasHeadings = keys[0] === named(KEYS[0][0]);
  const columnsLike = (pattern: RegExp): Column[] =>
    table.columns.filter(({ header }) => pattern.test(plainName(header)));
  const { review } = table.reader;
  const labels = columnsLike(/^group label [12]$/);
  const own = review.columns ? columnsLike(review.columns) : [];
  const foreign = columnsLike(RESULTS).filter((column) => !own.includes(column));
  const keyOf = (row: GridRow): string => keys.map((column) => textIn(row, column)).join('.');
  const labelled = new Map<GridRow, GridRow>();

  const analyses = distinct(table.rows.map(keyOf)).flatMap((key): Analysis[] => {
    const all = table.rows.filter((row) => keyOf(row) === key);
    if (!/^\d+\.\d+$/.test(key)) return [];
    const headings = hasHeadings ? headingsOf(all, named) : [];
    const rows = all.filter((row) => !headings.includes(row));
    for (const { row } of headings) leftOut.set(row, 'Heading or total');
    for (const row of rows) labelled.set(row, withLabels(row, all[0], labels));
    const holds = (columns: Column[]): boolean => rows.some((row) => columns.some((each) => numberIn(row, each) !== 0));
    const type = textIn(all[0], named('data type'));
    const isOfEndpoint = type
      ? !!review.type?.test(type)
      : holds(own) || (!!review.columns && !holds(foreign) && holds(columnsLike(/^(total 2|control n)$/)));
    const name = headings[0] === all[0] ? textIn(all[0], named('name')) : textIn(all[0], named('analysis name'));
    return rows.length > 0 ? [{ numbers: key.split('.') as [string, string], name, rows, isOfEndpoint }] : [];
  });

  const title = ({ numbers, name }: Analysis): string => `${numbers.join('.')}${name && ` ${quote(name)}`}`;
  const { passes } = rowFilter(table, options, { questions: [], problems: [], notices: [] });
  const wanted = analyses.filter(({ rows }) => rows.some((row) => passes(row) && options.rows?.[row.row] !== false));
  const open = wanted.filter(({ isOfEndpoint }) => isOfEndpoint);
  if (open.length > 1)
    findings.questions.push({
      message: `The review has ${open.length} analyses of ${review.holds}, and a history holds one outcome. Choose it.`,
      choices: open.slice(0, MOST_ANALYSES).map((analysis) => ({
        label: `${title(analysis)}, ${counted(analysis.rows.length, 'row')}`,
        answer: { where: keys.map(({ index }, at) => ({ column: columnKey(index), value: analysis.numbers[at] })) },
      })),
    });
  else if (open.length === 0 && wanted.length > 0)
    findings.problems.push({
      message: review.refusal(list(wanted.map(title), 'or')),
    });
  else if (open.length === 1) {
    const others = analyses.filter((analysis) => analysis !== open[0]);
    for (const { row } of others.flatMap(({ rows }) => rows)) leftOut.set(row, 'Another analysis');
    const aside = others.length > 0 ? `; so is analysis ${list(others.map(title))}` : '';
    findings.notices.push({
      message: `Read analysis ${title(open[0])} of the review. Its headings and totals are left out${aside}.`,
    });
  }
  return {
    table: { ...table, rows: table.rows.map((row) => labelled.get(row) ?? row) },
    leftOut,
    unused: table.columns.filter((column) => foreign.includes(column) || (isSetting(column) && !own.includes(column))),
  };
}
