import type { NumberFormat, SheetCell } from './sheet';

const DAY = 86_400_000;
/** Day 0 for dates since March 1900; Excel takes that year for a leap year. */
const EPOCH = Date.UTC(1899, 11, 30);
/** What a workbook that counts from 1904 lacks. */
export const DAYS_TO_1904 = 1462;

/** What an Excel format code says of the number under it. */
export function numberFormat(code: string): NumberFormat {
  // Quoted and escaped text, colours and conditions only decorate; [h] is a time.
  const signs = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|g\/standard/gi, '').split(';')[0];
  const kind = /[ymdhs]/i.test(signs) ? 'date' : signs.includes('%') ? 'percent' : 'number';
  return { kind, decimals: Math.min(20, /\.(0+)/.exec(signs)?.[1].length ?? 0), code };
}

/** The day of an ISO date, with its time as a fraction; NaN for other text. */
export function dayNumber(iso: string): number {
  return (Date.parse(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso) - EPOCH) / DAY;
}

/** The stored value as text. A format adds only trailing zeros and a percent sign, or makes it an ISO date. */
export function cellText({ value, format }: SheetCell): string {
  if (typeof value === 'string' || !format) return String(value);
  if (format.kind === 'date') {
    const date = new Date(EPOCH + Math.round(value * DAY));
    return Number.isNaN(date.getTime()) ? String(value) : date.toISOString().split('T')[0];
  }
  const number = format.kind === 'percent' ? Number((100 * value).toPrecision(15)) : value;
  const padded = number.toFixed(format.decimals);
  const text = format.decimals > 0 && Number(padded) === number ? padded : String(number);
  return format.kind === 'percent' ? `${text}%` : text;
}
