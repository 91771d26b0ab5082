import { NO_DATA, standardError, type MeanArm } from '../../../engine/endpoints/normal/arm';
import type { Contradiction } from '../endpoint';
import { figure, roundingOf } from '../measured';

/** The sum of squares about their own mean that is left for the later patients. `shift` is how far the mean moved. */
function laterSquares(first: MeanArm, all: MeanArm, shift: number): number {
  const between = ((first.patients * all.patients) / (all.patients - first.patients)) * shift ** 2;
  return (all.patients - 1) * all.sd ** 2 - (first.patients - 1) * first.sd ** 2 - between;
}

export function laterMeans(first: MeanArm, all: MeanArm): MeanArm {
  const patients = all.patients - first.patients;
  if (patients === 0) return NO_DATA;
  const mean = (all.patients * all.mean - first.patients * first.mean) / patients;
  const squares = Math.max(0, laterSquares(first, all, all.mean - first.mean));
  return { mean, sd: patients === 1 ? 0 : Math.sqrt(squares / (patients - 1)), patients };
}

/** Either the SD or the standard error was typed, and the other then has many digits. */
function sdRounding(arm: MeanArm): number {
  return Math.max(roundingOf(arm.sd), roundingOf(standardError(arm)) * Math.sqrt(arm.patients));
}

/** Published figures are rounded, so only what no rounding can explain is a contradiction. */
export function meansContradiction(first: MeanArm, all: MeanArm): Contradiction | null {
  const shift = Math.max(0, Math.abs(all.mean - first.mean) - roundingOf(all.mean) - roundingOf(first.mean));
  if (all.patients === first.patients) {
    const same = 'the same patients cannot have';
    if (shift > 0) return { field: 'mean', cause: `${same} a mean of ${figure(all.mean)}` };
    const isOther = Math.abs(all.sd - first.sd) > sdRounding(all) + sdRounding(first);
    return isOther ? { field: 'sd', cause: `${same} an SD of ${figure(all.sd)}` } : null;
  }
  const narrowest = { ...first, sd: Math.max(0, first.sd - sdRounding(first)) };
  const widest = { ...all, sd: all.sd + sdRounding(all) };
  if (laterSquares(narrowest, widest, shift) >= 0) return null;
  const field = laterSquares(narrowest, widest, 0) < 0 ? 'sd' : 'mean';
  const later = all.patients - first.patients;
  return { field, cause: `no ${later} more can bring the mean to ${figure(all.mean)} and the SD to ${figure(all.sd)}` };
}
