import { InputError } from '../engine/input-error';
import { grouped } from '../engine/phrases';

const MEGABYTE = 2 ** 20;

export const FILE_LIMITS = {
  /** Also of a workbook once it is unpacked. */
  bytes: 200 * MEGABYTE,
  /** A history's file may hold notes and other arms besides its trials. */
  historyRows: 5_000,
  historyColumns: 250,
} as const;

export function refuseLargeFile(subject: string, bytes: number): void {
  if (bytes <= FILE_LIMITS.bytes) return;
  const size = grouped(Math.ceil(bytes / MEGABYTE));
  throw new InputError(
    `${subject} is ${size} MB; the limit is ${FILE_LIMITS.bytes / MEGABYTE} MB. Save only the rows and columns that you need.`,
  );
}
