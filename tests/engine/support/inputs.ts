import { Engine } from '../../../src/engine/engine';
import { InputError } from '../../../src/core/input-error';
import { historySchema } from '../../../src/engine/inputs/history';
import { REFERENCE } from '../../../src/engine/reference/reference-cases';

export const engine = new Engine();

export const counts = (responders: number, patients: number) => ({ responders, patients });

/** A history from [responders, patients] pairs and a column of values for each covariate. */
export function historyOf(arms: number[][], columns: Record<string, (number | string | null)[]> = {}) {
  return historySchema.parse({
    covariates: Object.entries(columns).map(([name, values]) => ({
      name,
      kind: values.some((value) => typeof value === 'string') ? 'categorical' : 'numeric',
    })),
    trials: arms.map(([responders, patients], i) => ({
      name: `T${i + 1}`,
      responders,
      patients,
      values: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[i]])),
    })),
  });
}

export const adalimumab = {
  history: historySchema.parse(REFERENCE.histories.adalimumab),
  model: { covariates: { previous_treatment: 'MTX', mean_age: 53 } },
};

export const twoStage = { nMax: 150, nStage1: 75, nTreatment: 150 };

export function refusal(work: () => unknown): InputError {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** The paths of all numbers that are NaN or infinite. */
export function nonFinite(value: unknown, path = ''): string[] {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path];
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, inner]) => nonFinite(inner, `${path}.${key}`));
}
