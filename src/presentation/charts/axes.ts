import type { Chart, Scale, ScaleOptions, Tick } from 'chart.js';
import { CHART_COLOURS } from '../styles';
import { fit, FONT_SIZE, type ChartAppearance } from './appearance';
import { rowHeight, type Axis, type RowChart } from './chart-definition';
import { isReversed, SCALES } from './scales';

type AxisOptions = ScaleOptions<'linear'>;

export const ROW_LABEL_SHARE = 0.36;

function tickLabel(value: number, ticks: Tick[], { scale }: Axis): string {
  return SCALES[scale].tick(value, ticks.length > 1 ? Math.abs(ticks[1].value - ticks[0].value) : Math.abs(value) || 1);
}

/** Chart.js gives round ticks only on an axis that it has widened to round ends, which wastes much of a small chart. */
function roundTicks(scale: Scale, axis: Axis): Tick[] {
  const most = scale.isHorizontal() ? Math.min(9, scale.chart.width / 64) : 7;
  return SCALES[axis.scale].ticks(scale.min, scale.max, most).map((value) => ({ value }));
}

export function valueAxis(
  axis: Axis,
  direction: 'x' | 'y',
  appearance: ChartAppearance,
  widthShare = 0.8,
): AxisOptions {
  const colours = CHART_COLOURS[appearance.theme];
  const font = { family: appearance.fontFamily, size: FONT_SIZE };
  const density = axis.scale === 'density';
  const title = ({ chart }: { chart: Chart }): string[] =>
    fit(chart, axis.title, direction === 'x' ? widthShare * chart.width : chart.height - 110, 2, appearance);
  return {
    type: 'linear',
    position: direction === 'x' ? 'bottom' : 'left',
    reverse: isReversed(axis),
    min: axis.min,
    max: axis.max,
    afterDataLimits: (scale) => {
      const margin = 0.05 * (scale.max - scale.min);
      const [least, most] = SCALES[axis.scale].limits ?? [-Infinity, Infinity];
      scale.min = axis.min ?? Math.max(least, scale.min - margin);
      scale.max = axis.max ?? Math.min(most, scale.max + margin);
    },
    bounds: 'data',
    afterBuildTicks: (scale) => {
      scale.ticks = roundTicks(scale, axis);
    },
    // Chart.js resolves a function here like any other option, though its types do not say so.
    title: { display: true, text: title as unknown as string[], color: colours.text, font },
    grid: { display: !density, color: colours.grid },
    border: { color: colours.axis },
    ticks: {
      display: !density,
      color: colours.text,
      font,
      maxRotation: 0,
      autoSkipPadding: 8,
      callback: (value, _, ticks) => tickLabel(Number(value), ticks, axis),
    },
  };
}

export function rowAxis(chart: RowChart, appearance: ChartAppearance): AxisOptions {
  const { rows } = chart;
  const lines = rowHeight(chart) > 2.5 * FONT_SIZE ? 2 : 1;
  const colours = CHART_COLOURS[appearance.theme];
  return {
    type: 'linear',
    position: 'left',
    reverse: true,
    min: -0.5,
    max: rows.length - 0.5,
    grid: { offset: true, color: colours.grid, tickLength: 6 },
    border: { color: colours.axis },
    afterBuildTicks: (scale) => {
      scale.ticks = rows.map((_, value) => ({ value }));
    },
    ticks: {
      color: colours.text,
      font: { family: appearance.fontFamily, size: FONT_SIZE, lineHeight: 1.3 },
      autoSkip: false,
      callback(this: Scale, value): string[] {
        return fit(this.chart, rows[Number(value)], ROW_LABEL_SHARE * this.chart.width, lines, appearance);
      },
    },
  };
}
