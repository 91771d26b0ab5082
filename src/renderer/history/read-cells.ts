import { wholeNumber } from '../../engine/inputs/fields';
import type { Covariate, Trial } from '../../engine/inputs/history';
import { LIMITS } from '../../engine/inputs/limits';
import { capitalise } from '../../report/format';
import { readNumber } from '../ui/read-number';

export interface RowReading {
  /** Null while any cell is wrong or a required one is empty. */
  trial: Trial | null;
  /** By column. */
  errors: Map<number, string>;
}

function countError(label: string, least: number, value: number): string | undefined {
  if (Number.isInteger(value) && value >= least && value <= LIMITS.patientsPerArm) return undefined;
  return wholeNumber(capitalise(label), least, LIMITS.patientsPerArm).safeParse(value).error?.issues[0].message;
}

/** `outcomes` is what the errors call the patients with the outcome. */
export function readCells(cells: string[], covariates: Covariate[], outcomes = 'responders'): RowReading {
  const errors = new Map<number, string>();
  const name = cells[0].trim();
  if (name === '') errors.set(0, 'Enter the name of the trial.');

  const [patients, responders] = ['patients', outcomes].map((label, index) => {
    const reading = readNumber(cells[1 + index], 'whole');
    const value = 'value' in reading ? reading.value : NaN;
    const error =
      'blank' in reading
        ? `Enter the ${label}.`
        : 'error' in reading
          ? reading.error
          : countError(label, index === 0 ? 1 : 0, value);
    if (error) errors.set(1 + index, error);
    return error ? NaN : value;
  });
  if (responders > patients)
    errors.set(2, `${capitalise(outcomes)} (${responders}) exceed the patients (${patients}). Correct one of the two.`);

  const values = covariates.map(({ name, kind }, index) => {
    const text = cells[3 + index];
    if (kind === 'categorical') return [name, text || null];
    const reading = readNumber(text, 'decimal');
    if ('error' in reading) errors.set(3 + index, `${name}: ${reading.error}`);
    return [name, 'value' in reading ? reading.value : null];
  });
  const [reference, notes, reason] = cells.slice(-3);
  const trial = {
    name,
    patients,
    responders,
    values: Object.fromEntries(values),
    reference,
    notes,
    exclusion: reason.trim() || null,
  };
  return { trial: errors.size === 0 ? trial : null, errors };
}
