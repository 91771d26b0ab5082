import type { Chart, ChartConfiguration, Plugin, Scale, ScaleOptions, Tick } from 'chart.js';
import { formatFixed } from '../format';
import { CHART_COLOURS, type Theme } from '../styles';
import { hasTopAxis, rowHeight, type Axis, type ChartDefinition, type RowChart } from './chart-definition';
import { guideDataset, plotDatasets, rowDatasets, type Point } from './datasets';
import { fitText } from './fit-text';
import { KEY_WIDTH, legendEntries, legendMarkers } from './legend';
import { fixedAxis } from './parts';

export interface ChartAppearance {
  theme: Theme;
  /** A CSS font family list. */
  fontFamily: string;
  /** Paints the theme's background, for a chart that is saved or copied. */
  opaque?: boolean;
}

type AxisOptions = ScaleOptions<'linear'>;

const FONT_SIZE = 12;
const ROW_LABEL_SHARE = 0.36;

function fit(chart: Chart, text: string, width: number, lines: number, { fontFamily }: ChartAppearance): string[] {
  const { ctx } = chart;
  ctx.save();
  ctx.font = `${FONT_SIZE}px ${fontFamily}`;
  const fitted = fitText(text, width, lines, (part) => ctx.measureText(part).width);
  ctx.restore();
  return fitted;
}

function tickLabel(value: number, ticks: Tick[], { scale }: Axis): string {
  const factor = scale === 'count' || scale === 'number' ? 1 : 100;
  const step = ticks.length > 1 ? factor * Math.abs(ticks[1].value - ticks[0].value) : 1;
  const decimals = Math.min(8, Math.max(0, Math.ceil(-Math.log10(step) - 1e-6)));
  return formatFixed(factor * value, decimals);
}

/** Chart.js gives round ticks only on an axis that it has widened to round ends, which wastes much of a small chart. */
function roundTicks(scale: Scale, { scale: kind }: Axis): Tick[] {
  const { min, max, chart } = scale;
  const most = scale.isHorizontal() ? Math.min(9, chart.width / 64) : 7;
  const rough = (max - min) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const step = kind === 'count' ? Math.max(1, round) : round;
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, index) => ({
    value: (first + index) * step,
  }));
}

function valueAxis(axis: Axis, direction: 'x' | 'y', appearance: ChartAppearance, widthShare = 0.8): AxisOptions {
  const colours = CHART_COLOURS[appearance.theme];
  const font = { family: appearance.fontFamily, size: FONT_SIZE };
  const density = axis.scale === 'density';
  const title = ({ chart }: { chart: Chart }): string[] =>
    fit(chart, axis.title, direction === 'x' ? widthShare * chart.width : chart.height - 110, 2, appearance);
  return {
    type: 'linear',
    position: direction === 'x' ? 'bottom' : 'left',
    min: axis.min,
    max: axis.max,
    afterDataLimits: (scale) => {
      const margin = 0.05 * (scale.max - scale.min);
      const [least, most] = axis.scale === 'percent' || axis.scale === 'probability' ? [0, 1] : [-Infinity, Infinity];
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

function rowAxis(chart: RowChart, appearance: ChartAppearance): AxisOptions {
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

function background(colour: string): Plugin<'scatter'> {
  return {
    id: 'background',
    beforeDraw({ ctx, width, height }): void {
      ctx.save();
      ctx.fillStyle = colour;
      ctx.fillRect(0, 0, width, height);
      ctx.restore();
    },
  };
}

/**
 * The configuration for `new Chart(canvas, config)`. It needs the scatter controller, the linear scale, and the filler,
 * legend and tooltip plugins. The canvas should be `chartHeight(chart)` pixels high.
 */
export function chartConfig(
  chart: ChartDefinition,
  appearance: ChartAppearance,
): ChartConfiguration<'scatter', Point[]> {
  const { theme, fontFamily } = appearance;
  const colours = CHART_COLOURS[theme];
  const font = { family: fontFamily, size: FONT_SIZE };
  const series = chart.kind === 'plot' ? plotDatasets(chart, theme) : rowDatasets(chart, theme);
  const x =
    chart.kind === 'rows'
      ? valueAxis(fixedAxis(chart), 'x', appearance, 0.96 - ROW_LABEL_SHARE)
      : valueAxis(chart.x, 'x', appearance);
  const entries = legendEntries(chart, theme);
  const tipOf = ({ raw }: { raw: unknown }): string => (raw as Point).tip ?? '';
  return {
    type: 'scatter',
    data: { datasets: [...series, ...chart.guides.map((guide) => guideDataset(guide, theme))] },
    plugins: appearance.opaque ? [background(colours.background), legendMarkers] : [legendMarkers],
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: entries.length > 1 ? 2 : 8, right: 10, bottom: 2, left: 2 } },
      interaction: { mode: 'nearest', intersect: true },
      scales: {
        x,
        ...(hasTopAxis(chart) && {
          xTop: { ...x, position: 'top', title: { display: false }, grid: { drawOnChartArea: false } },
        }),
        y: chart.kind === 'plot' ? valueAxis(chart.y, 'y', appearance) : rowAxis(chart, appearance),
        xSpan: { type: 'linear', axis: 'x', display: false, min: 0, max: 1 },
        ySpan: { type: 'linear', axis: 'y', display: false, min: 0, max: 1 },
      },
      plugins: {
        legend: {
          display: entries.length > 1,
          align: 'start',
          onClick: () => undefined,
          labels: {
            font,
            padding: 8,
            usePointStyle: true,
            pointStyleWidth: KEY_WIDTH,
            generateLabels: (drawn) =>
              entries.map((entry) => ({
                ...entry,
                fontColor: colours.text,
                text: fit(drawn, entry.text, drawn.width - 70, 1, appearance)[0],
              })),
          },
        },
        tooltip: {
          bodyFont: font,
          displayColors: false,
          filter: (item) => tipOf(item) !== '',
          callbacks: {
            title: () => '',
            label: (item) => fit(item.chart, tipOf(item), 0.6 * item.chart.width, 5, appearance),
          },
        },
      },
    },
  };
}
