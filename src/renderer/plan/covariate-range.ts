import { includedTrials, levelKey, valueOf, type CovariateValue, type History } from '../../engine/inputs/history';

/** A covariate's values in the included trials. */
export function historicalValues(history: History, name: string): CovariateValue[] {
  return includedTrials(history)
    .map((trial) => valueOf(trial, name))
    .filter((value) => value !== null);
}

export function levelsOf(values: CovariateValue[]): string[] {
  const byKey = new Map(values.toReversed().map((value) => [levelKey(String(value)), String(value)]));
  return [...byKey.values()].sort((first, second) => first.localeCompare(second));
}

/** The included trials that have no value for a covariate. */
export function trialsLacking(history: History, name: string): History['trials'] {
  return includedTrials(history).filter((trial) => valueOf(trial, name) === null);
}
