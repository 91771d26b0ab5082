import type { Curve, Interval } from '../../engine/results/analysis';
import type { StyleName } from '../styles';
import { SCALES } from './scales';
import type { Axis, Guide, PlotChart, PlotSeries, RowChart, RowValue } from './chart-definition';

export const countAxis = (title: string): Axis => ({ title: `${title} (patients)`, scale: 'count' });

export const DENSITY_AXIS: Axis = { title: 'Density', scale: 'density', min: 0 };

/** From zero, and up to 100% when `whole`. */
export function probabilityAxis(title: string, whole = false): Axis {
  return { title: `${title} (%)`, scale: 'probability', min: 0, ...(whole && { max: 1 }) };
}

/** From the lowest value that is possible, if there is one. */
export function fromLowest(axis: Axis): Axis {
  const { limits } = SCALES[axis.scale];
  return limits ? { ...axis, min: limits[0] } : axis;
}

/** The axis from one value to another, as far as its values are possible. */
export function between(axis: Axis, from: number, to: number): Axis {
  const [least, most] = SCALES[axis.scale].limits ?? [-Infinity, Infinity];
  return { ...axis, min: Math.max(least, from), max: Math.min(most, to) };
}

/** The axis ends where the values do, instead of at the next round number. */
export function spanning(axis: Axis, values: number[]): Axis {
  const min = values.reduce((least, value) => Math.min(least, value), Infinity);
  const max = values.reduce((most, value) => Math.max(most, value), -Infinity);
  return min < max ? { ...axis, min, max } : axis;
}

/** A row chart's axis with both ends fixed, for drawing it more than once. */
export function fixedAxis({ x, series, guides }: RowChart): Axis {
  const ends = series.flatMap(({ values }) =>
    values.flatMap((one) => (one ? [one.lower ?? one.value, one.upper ?? one.value] : [])),
  );
  const values = [...ends, ...guides.flatMap((one) => one.values), ...(x.min === undefined ? [] : [x.min])];
  const { min = values[0] - 1, max = values[0] + 1 } = spanning({ title: '', scale: x.scale }, values);
  return { ...x, min: x.min ?? min - 0.05 * (max - min), max: x.max ?? max + 0.05 * (max - min) };
}

export function guide(
  label: string,
  axis: Guide['axis'],
  at: number | number[],
  style: StyleName = 'reference',
): Guide {
  return { label, axis, values: [at].flat(), style };
}

export function curveSeries(
  label: string,
  style: StyleName,
  curve: Curve,
  mark: PlotSeries['mark'] = 'line',
): PlotSeries {
  return { label, style, mark, x: curve.x, y: curve.y };
}

export function intervalValue({ lower, median, upper }: Interval): RowValue {
  return { value: median, lower, upper };
}

/** A density can be unbounded at a limit of its scale, which would flatten the rest; the axis then stops short of that spike. */
function densityAxis(series: PlotSeries[], { min = 0, max = 1, scale }: Axis): Axis {
  const axis = DENSITY_AXIS;
  const { limits } = SCALES[scale];
  if (!limits) return axis;
  const margin = 0.01 * (max - min);
  const peak = (within: number): number =>
    Math.max(
      ...series.map(({ x, y }) =>
        Math.max(...x.map((at, i) => (at >= limits[0] + within && at <= limits[1] - within ? (y[i] ?? 0) : 0))),
      ),
    );
  return peak(0) > 2 * peak(margin) && peak(margin) > 0 ? { ...axis, max: 1.3 * peak(margin) } : axis;
}

/** A density is given at the middles of its cells. Their outer edges let the axis reach a round end, such as zero. */
function cellEdges({ x }: PlotSeries): number[] {
  const half = x.length > 1 ? (x[1] - x[0]) / 2 : 0;
  return x.length > 0 ? [x[0] - half, x[x.length - 1] + half] : [];
}

export function densityChart(parts: Omit<PlotChart, 'kind' | 'y'>): PlotChart {
  const x = spanning(parts.x, [...parts.series.flatMap(cellEdges), ...parts.guides.flatMap((one) => one.values)]);
  return { ...parts, kind: 'plot', x, y: densityAxis(parts.series, x) };
}
