import { formatFixed, formatPoints, formatProbability, formatRate, formatSignificant, NO_VALUE } from '../format';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import type { Axis, ChartDefinition, PlotChart, PlotSeries, RowChart, RowSeries } from './chart-definition';

type TableBody = Pick<TableDefinition, 'columns' | 'rows'>;

/** A value on an axis, for tables and tooltips. */
export function formatOnAxis(value: number | null | undefined, { scale }: Axis, decimals?: number): string {
  if (value === null || value === undefined) return NO_VALUE;
  if (scale === 'percent') return formatRate(value, decimals);
  if (scale === 'probability') return formatProbability(value);
  if (scale === 'points') return formatPoints(value, decimals);
  if (scale === 'count') return formatFixed(value, Number.isInteger(value) ? 0 : 1);
  return scale === 'density' ? formatFixed(value, 2) : formatSignificant(value, 4);
}

/** Enough decimals of a percentage to tell neighbouring values apart. */
function gridDecimals(values: number[]): number {
  const gap = values.reduce((least, value, index) => Math.min(least, value - values[index - 1] || least), 1);
  return Math.min(4, Math.max(1, Math.ceil(-Math.log10(100 * Math.abs(gap)) - 1e-6)));
}

function plotCell({ y, lower }: PlotSeries, index: number, axis: Axis): string {
  const value = formatOnAxis(y[index], axis);
  return lower ? `${formatOnAxis(lower[index], axis)} to ${value}` : value;
}

function plotTable({ x, y, series }: PlotChart): TableBody {
  const grid = series[0]?.x ?? [];
  if (series.every((one) => !one.names && one.x.length === grid.length && one.x.every((at, i) => at === grid[i]))) {
    const decimals = gridDecimals(grid);
    return {
      columns: [numberColumn(x.title), ...series.map(({ label }) => numberColumn(label, y.title))],
      rows: grid.map((at, i) => ({
        cells: [formatOnAxis(at, x, decimals), ...series.map((one) => plotCell(one, i, y))],
      })),
    };
  }
  return {
    columns: [textColumn('Series'), numberColumn(x.title), numberColumn(y.title)],
    rows: series.flatMap((one) => {
      const decimals = one.mark === 'points' ? undefined : gridDecimals(one.x);
      return one.x.map((at, i) => ({
        cells: [one.names?.[i] ?? one.label, formatOnAxis(at, x, decimals), plotCell(one, i, y)],
      }));
    }),
  };
}

function rowParts({ mark, values }: RowSeries): [label: string, value: (row: number) => number | undefined][] {
  const value = (row: number): number | undefined => values[row]?.value;
  const lower = (row: number): number | undefined => values[row]?.lower;
  const upper = (row: number): number | undefined => values[row]?.upper;
  if (mark === 'box') {
    const quartile = (side: number) => (row: number) => values[row]?.box?.[side];
    return [
      ['5%', lower],
      ['25%', quartile(0)],
      ['Median', value],
      ['75%', quartile(1)],
      ['95%', upper],
    ];
  }
  const hasInterval = values.some((one) => one?.lower !== undefined);
  return hasInterval
    ? [
        ['Value', value],
        ['Lower', lower],
        ['Upper', upper],
      ]
    : [['Value', value]];
}

function rowTable({ x, rowTitle, rows, series }: RowChart): TableBody {
  const parts = series.flatMap((one) =>
    rowParts(one).map(([label, value], _, all) => ({
      column: all.length > 1 ? numberColumn(label, one.label) : numberColumn(one.label),
      value,
    })),
  );
  return {
    columns: [textColumn(rowTitle), ...parts.map(({ column }) => column)],
    rows: rows.map((label, row) => ({ cells: [label, ...parts.map(({ value }) => formatOnAxis(value(row), x))] })),
  };
}

/** The numbers behind a chart. */
export function chartToTable(chart: ChartDefinition): TableDefinition {
  const guides = chart.guides.map(({ label, axis, values }) => {
    const on = axis === 'y' && chart.kind === 'plot' ? chart.y : chart.x;
    return `${label}: ${values.map((value) => formatOnAxis(value, on)).join(', ')}.`;
  });
  const notes = chart.kind === 'rows' ? [`${chart.x.title}.`, ...guides] : guides;
  const body = chart.kind === 'plot' ? plotTable(chart) : rowTable(chart);
  return { id: chart.id, title: chart.title, ...body, note: notes.join(' ') || undefined };
}
