import {
  formatFixed,
  formatPercent,
  formatProbability,
  formatSignificant,
  NO_VALUE,
  percentDecimals,
} from '../../core/format';
import type { Axis } from './chart-definition';

/** How the numbers that an axis holds are shown. */
interface Scale {
  /** The values that are possible. */
  limits?: [number, number];
  /** At most `most` round places from `min` to `max`. */
  ticks(min: number, max: number, most: number): number[];
  /** `step` is the distance between ticks. */
  tick(value: number, step: number): string;
  /** For tables and tooltips. `gap` is the distance to the nearest value that must be told apart. */
  cell(value: number, gap?: number): string;
}

const decimalsOf = (step: number): number => Math.min(12, Math.max(0, Math.ceil(-Math.log10(step) - 1e-6)));

function roundPlaces(min: number, max: number, most: number, least = 0): number[] {
  const rough = (max - min) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(least, power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10));
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

function linear(factor: number, cell: Scale['cell'], limits?: Scale['limits']): Scale {
  return {
    limits,
    ticks: roundPlaces,
    tick: (value, step) => formatFixed(factor * value, decimalsOf(factor * step)),
    cell,
  };
}

const plainCell: Scale['cell'] = (value, gap) =>
  gap === undefined ? formatSignificant(value, 4) : formatFixed(value, decimalsOf(gap));

/** Within a factor of 4 evenly spaced numbers read best; beyond, 1, 2 and 5 times the powers of ten, or some of those. */
function roundFactors(low: number, high: number, most: number): number[] {
  if (high < 4 * low) return roundPlaces(low, high, most - 1);
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const powers = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const stride = Math.ceil(powers.length / most);
  const candidates = [
    ...[
      [1, 1.5, 2, 3, 5, 7],
      [1, 2, 5],
      [1, 3],
    ].map((multiples) => powers.flatMap((power) => multiples.map((one) => one * 10 ** power))),
    powers.filter((power) => power % stride === 0).map((power) => 10 ** power),
  ].map((factors) => factors.filter((factor) => factor >= low && factor <= high));
  return candidates.find((factors) => factors.length <= most) ?? candidates[candidates.length - 1];
}

/** Beyond this a log's number is no longer finite. */
const LARGEST_LOG = 700;

function logarithmic(sign: number): Scale {
  const shown = (value: number): number => Math.exp(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, sign * value)));
  return {
    ticks(min, max, most) {
      const [low, high] = [min, max].map(shown).sort((a, b) => a - b);
      return roundFactors(low, high, most)
        .map((factor) => sign * Math.log(factor))
        .sort((a, b) => a - b);
    },
    tick: (value) => formatSignificant(shown(value), 4).replace(/\.0*(?=e|$)|(?<=\.\d*[1-9])0+(?=e|$)/, ''),
    cell: (value) => formatSignificant(shown(value), 4),
  };
}

const decimalsAt = (value: number, gap?: number): number =>
  gap === undefined ? percentDecimals(value) : Math.min(4, Math.max(1, decimalsOf(100 * gap)));

export const SCALES: Record<Axis['scale'], Scale> = {
  percent: linear(100, (value, gap) => formatPercent(value, decimalsAt(value, gap)), [0, 1]),
  probability: linear(100, (value) => formatProbability(value), [0, 1]),
  points: linear(100, (value, gap) => formatFixed(100 * value, decimalsAt(value, gap))),
  count: {
    ...linear(1, (value) => formatFixed(value, Number.isInteger(value) ? 0 : 1)),
    ticks: (min, max, most) => roundPlaces(min, max, most, 1),
  },
  number: linear(1, plainCell),
  positive: linear(1, plainCell, [0, Infinity]),
  log: logarithmic(1),
  'negated-log': logarithmic(-1),
  density: linear(1, (value) => (value >= 0.1 || value === 0 ? formatFixed(value, 2) : formatSignificant(value, 2))),
};

/** A value on an axis, for tables and tooltips. */
export function formatOnAxis(value: number | null | undefined, { scale }: Axis, gap?: number): string {
  return value === null || value === undefined ? NO_VALUE : SCALES[scale].cell(value, gap);
}

/** Whether the number shown falls as the one held rises. */
export const isReversed = ({ scale }: Axis): boolean => scale === 'negated-log';

/** The ends of an interval, the one that is shown as lower first. */
export function shownEnds(axis: Axis): ('lower' | 'upper')[] {
  return isReversed(axis) ? ['upper', 'lower'] : ['lower', 'upper'];
}
