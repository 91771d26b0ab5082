import { formatFixed, formatPercent, formatSetting, percentDecimals } from '../../../core/format';
import { AS_TYPED, type Precision, type Quantity } from '../quantity';

const decimalsOf = ({ typical, error }: Precision): number => percentDecimals(typical, error);

function rateCell(rate: number, precision: Precision = { typical: rate }): string {
  return formatPercent(rate, decimalsOf(precision));
}

/** An interval can span orders of magnitude, where no one number of decimals suits both ends. */
const endCell = (rate: number): string => rateCell(rate, { typical: Math.min(rate, 0.99) });

export const RATE: Quantity = {
  heading: (label) => label,
  cell: rateCell,
  interval: ({ lower, upper }, precision) =>
    [lower, upper].map((end) => (precision ? rateCell(end, precision) : endCell(end))).join(' to '),
  phrase: rateCell,
  setting: formatSetting,
  axis: (title) => ({ title: `${title} (%)`, scale: 'percent' }),
  field: { kind: 'percent', unit: '%', ...AS_TYPED },
};

function pointsCell(difference: number, precision: Precision = { typical: difference }): string {
  return formatFixed(100 * difference, decimalsOf(precision));
}

export const pointsSetting = (difference: number): string => formatSetting(difference).slice(0, -1);

/** A difference of rates. */
export const POINTS: Quantity = {
  heading: (label) => `${label} (points)`,
  cell: pointsCell,
  interval: ({ lower, upper }, precision = { typical: (upper - lower) / 2 }) =>
    `${pointsCell(lower, precision)} to ${pointsCell(upper, precision)}`,
  phrase: (difference, precision) => `${pointsCell(difference, precision)} percentage points`,
  setting: (difference) =>
    `${pointsSetting(difference)} percentage ${pointsSetting(difference) === '1' ? 'point' : 'points'}`,
  axis: (title) => ({ title: `${title} (percentage points)`, scale: 'points' }),
  field: { kind: 'percent', unit: 'points', ...AS_TYPED },
};
