import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { BasicPlatform, Chart, registerables } from 'chart.js';
import { chartConfig } from '../../../src/presentation/charts/chart-config';
import { chartHeight, type ChartDefinition } from '../../../src/presentation/charts/chart-definition';
import { font } from '../../../src/report/document/fonts';

Chart.register(...registerables);
GlobalFonts.register(font('normal').bytes, 'Test');

/** Draws a chart, and describes every label that leaves the canvas or touches another. */
export function labelFaults(chart: ChartDefinition, width: number, height = chartHeight(chart)): string[] {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  const config = chartConfig(chart, { theme: 'light', fontFamily: 'Test' });
  const drawn = new Chart(canvas as never, {
    ...config,
    options: { ...config.options, responsive: false },
    platform: BasicPlatform,
  });
  const boxes: { text: string; left: number; right: number; top: number; bottom: number }[] = [];
  context.fillText = (text, x, y) => {
    const ink = context.measureText(text);
    const { a, b, c, d, e, f } = context.getTransform();
    const corners = [
      [x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent],
      [x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent],
    ];
    const [left, right] = corners.map(([u, v]) => a * u + c * v + e).sort((p, q) => p - q);
    const [top, bottom] = corners.map(([u, v]) => b * u + d * v + f).sort((p, q) => p - q);
    boxes.push({ text, left, right, top, bottom });
  };
  drawn.draw();
  const ticks = drawn.scales.x.ticks.map(({ label }) => label);
  drawn.destroy();

  const faults = boxes.flatMap((box, index) => [
    ...(box.left < 0 || box.top < 0 || box.right > width || box.bottom > height ? [`"${box.text}" is clipped`] : []),
    ...boxes
      .slice(index + 1)
      .filter(
        (other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom,
      )
      .map((other) => `"${box.text}" overlaps "${other.text}"`),
  ]);
  if (boxes.length < 3) faults.push('it has no labels');
  if (ticks.length < 2 || new Set(ticks).size < ticks.length) faults.push(`its ticks are ${ticks.join(', ')}`);
  return faults.map((fault) => `${chart.id}: ${fault}`);
}
