import type { ChartConfiguration, Plugin } from 'chart.js';
import { CHART_COLOURS } from '../styles';
import { fit, FONT_SIZE, type ChartAppearance } from './appearance';
import { ROW_LABEL_SHARE, rowAxis, valueAxis } from './axes';
import { hasTopAxis, type ChartDefinition } from './chart-definition';
import { guideDataset, plotDatasets, rowDatasets, type Point } from './datasets';
import { KEY_WIDTH, legendEntries, legendMarkers } from './legend';
import { fixedAxis } from './parts';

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
