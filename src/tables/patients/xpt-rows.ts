import { InputError } from '../../core/input-error';
import { counted } from '../../core/phrases';
import { RECORD, type Layout } from './xpt-layout';

const SPACE = 0x20;
/** Tapes and some transfer programs fill a whole block with zeros. A longer run is data that were lost. */
const LONGEST_BLOCK = 4096;
const NUMBERED_SAMPLE = 10_000;

export const damagedTransport = (name: string): InputError =>
  new InputError(`${name} is damaged or cut short. Copy or export it again.`);

function runStart(data: Buffer, end: number, byte: number): number {
  while (end > 0 && data[end - 1] === byte) end--;
  return end;
}

/** Whether some variable numbers these rows: it is never zero, and never the same twice. */
function isNumbered({ fields, data, rowLength }: Layout, rows: number): boolean {
  return fields.some(({ offset, length }) => {
    const seen = new Set(['00'.repeat(length)]);
    for (let at = offset; at < Math.min(rows, NUMBERED_SAMPLE) * rowLength; at += rowLength)
      if (seen.size === seen.add(data.toString('hex', at, at + length)).size) return false;
    return rows > 1;
  });
}

/** The number of rows, which version 5 does not store. Spaces or zeros fill the last record. */
export function countRows(name: string, layout: Layout): { rows: number; notices: string[] } {
  const { fields, data, rowLength, declaredRows } = layout;
  const zeros = runStart(data, data.length, 0);
  // Spaces may complete the record before zeros complete a block.
  const spaces = zeros % RECORD === 0 ? Math.max(runStart(data, zeros, SPACE), zeros - RECORD + 1) : zeros;
  const fewest = Math.ceil(spaces / rowLength);
  const rows = declaredRows ?? fewest;
  const padding = data.length - rows * rowLength;
  const whole = data.length % RECORD === 0 || zeros + RECORD < data.length;
  if (rows < fewest || padding < 0 || padding >= LONGEST_BLOCK || !whole) throw damagedTransport(name);
  const notices = padding >= RECORD ? [`${name} ends in a run of zeros. Check that no rows were lost.`] : [];

  // A number 0 is all zeros too, so without a text variable the padding may look like patients.
  const zeroRows = spaces < zeros || declaredRows !== null ? 0 : Math.floor(padding / rowLength);
  if (zeroRows === 0 || fields.some(({ numeric }) => !numeric) || isNumbered(layout, rows)) return { rows, notices };
  if (padding % rowLength === 0 && data.length % RECORD === 0)
    return {
      rows: rows + zeroRows,
      notices: [
        `Every value is 0 in the last ${counted(zeroRows, 'row')}. Check that these are patients, not padding.`,
      ],
    };
  throw new InputError(
    `${name} is padded with zeros, which cannot be told from patients whose values are all 0. Export it again with a subject variable, or as CSV.`,
  );
}
