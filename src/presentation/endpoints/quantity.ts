import type { Axis } from '../charts/chart-definition';
import { formatExact, formatFixed, formatRatio, formatSignificant } from '../../core/format';

export interface Bounds {
  lower: number;
  upper: number;
}

/** What decides the digits. Numbers that are read side by side share one. */
export interface Precision {
  /** About the size of the control arm's value. */
  typical: number;
  /** About the smallest difference that matters, such as a posterior SD. */
  spread?: number;
  /** The numerical standard error, beyond which no digit is shown. */
  error?: number;
}

/** How numbers of one kind are shown and typed. Every method takes the engine's number, whatever people read. */
export interface Quantity {
  /** With the unit, unless each cell carries it: "Control mean (mg/dL)". */
  heading(label: string): string;
  /** Under such a heading. */
  cell(value: number, precision?: Precision): string;
  /** Without the unit, unless each cell carries it. Without a precision, the interval's own width sets the digits. */
  interval(bounds: Bounds, precision?: Precision): string;
  /** Within a sentence, with the unit. */
  phrase(value: number, precision?: Precision): string;
  /** A number that the user gave, exactly and with the unit. */
  setting(value: number): string;
  axis(title: string): Axis;
  /** For a form: `shown` gives the number to edit, and `read` turns it back. */
  field: { kind: 'decimal' | 'percent'; unit: string; shown(value: number): number; read(typed: number): number };
}

export const AS_TYPED = { shown: (value: number): number => value, read: (typed: number): number => typed };

export function precisionOf({ lower, upper }: Bounds, error = 0, typical = (lower + upper) / 2): Precision {
  return { typical, spread: (upper - lower) / 4, error };
}

export function withUnit(label: string, unit: string): string {
  return unit === '' ? label : `${label} (${unit})`;
}

const MOST_DECIMALS = 12;
const decimalsFor = (size: number, digits: number): number => digits - 1 - Math.floor(Math.log10(size) + 1e-9);

/** Two digits of the spread or, without one, three of the value. */
function measuredCell(value: number, precision?: Precision): string {
  const { spread = 0, error = 0 } = precision ?? {};
  if (!(spread > 0) || !Number.isFinite(value)) return formatSignificant(value, Math.abs(value) < 1000 ? 3 : 6);
  const decimals = Math.min(decimalsFor(spread, 2), error > 0 ? decimalsFor(error, 1) : Infinity);
  return decimals > MOST_DECIMALS ? formatSignificant(value, 4) : formatFixed(value, Math.max(0, decimals));
}

/** A number in the user's own unit. One that is `positive` keeps two digits however near zero it lies. */
export function measured(unit: string, { positive = false } = {}): Quantity {
  const suffix = unit === '' ? '' : ` ${unit}`;
  const cell = (value: number, precision?: Precision): string =>
    positive && value > 0 && value < (precision?.spread ?? 0)
      ? formatSignificant(value, 2)
      : measuredCell(value, precision);
  return {
    heading: (label) => withUnit(label, unit),
    cell,
    interval: (bounds, precision = precisionOf(bounds)) =>
      `${cell(bounds.lower, precision)} to ${cell(bounds.upper, precision)}`,
    phrase: (value, precision) => cell(value, precision) + suffix,
    setting: (value) => formatExact(Number(value.toPrecision(8))) + suffix,
    axis: (title) => ({ title: withUnit(title, unit), scale: positive ? 'positive' : 'number' }),
    field: { kind: 'decimal', unit, ...AS_TYPED },
  };
}

/** A number that the engine holds as its log or, if `negated`, as minus its log. */
export function logged(unit: string, { negated = false, format = formatRatio } = {}): Quantity {
  const sign = negated ? -1 : 1;
  const suffix = unit === '' ? '' : ` ${unit}`;
  const shown = (value: number): number => Number(Math.exp(sign * value).toPrecision(10));
  const cell = (value: number): string => format(shown(value));
  return {
    heading: (label) => withUnit(label, unit),
    cell,
    interval: ({ lower, upper }) => (negated ? [upper, lower] : [lower, upper]).map(cell).join(' to '),
    phrase: (value) => cell(value) + suffix,
    setting: (value) => formatExact(Number(shown(value).toPrecision(4))) + suffix,
    axis: (title) => ({ title: `${withUnit(title, unit)}, log scale`, scale: negated ? 'negated-log' : 'log' }),
    // Adding zero turns the log of 1 from −0 into 0.
    field: { kind: 'decimal', unit, shown, read: (typed) => sign * Math.log(typed) + 0 },
  };
}

/** A range that the user gave: "10% to 55%", "−80 to −20 mg/dL". */
export function settingRange({ setting }: Quantity, { from, to }: { from: number; to: number }): string {
  return `${setting(from).split(' ')[0]} to ${setting(to)}`;
}
