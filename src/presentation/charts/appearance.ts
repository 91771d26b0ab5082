import type { Chart } from 'chart.js';
import type { Theme } from '../styles';
import { fitText } from './fit-text';

export interface ChartAppearance {
  theme: Theme;
  /** A CSS font family list. */
  fontFamily: string;
  /** Paints the theme's background, for a chart that is saved or copied. */
  opaque?: boolean;
}

export const FONT_SIZE = 12;

/** Text as the lines that fit a width in the chart's font. */
export function fit(
  chart: Chart,
  text: string,
  width: number,
  lines: number,
  { fontFamily }: ChartAppearance,
): string[] {
  const { ctx } = chart;
  ctx.save();
  ctx.font = `${FONT_SIZE}px ${fontFamily}`;
  const fitted = fitText(text, width, lines, (part) => ctx.measureText(part).width);
  ctx.restore();
  return fitted;
}
