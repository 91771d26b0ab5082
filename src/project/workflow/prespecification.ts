import { includedTrials, valueOf } from '../../engine/inputs/history';
import type { CovariateValues } from '../../engine/inputs/model';
import { changedKeys } from '../changes/undescribed';
import { STAGES, type PlanVersion, type Stage } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { basisOfRecord, type Basis } from './lookup';
import type { Analysed } from './proposed-record';
import { armNumbers } from './typed-arm';

type Versions = Pick<ProjectData, 'planVersions'>;

/** Whether `entered` is the stage or a later one. */
export function hasReached(entered: Stage | null, stage: Stage): boolean {
  return entered !== null && STAGES.indexOf(entered) >= STAGES.indexOf(stage);
}

export function laterStage(entered: Stage | null, stage: Stage | null): Stage | null {
  return stage === null || hasReached(entered, stage) ? entered : stage;
}

export function replacesCovariates({ plan, version }: Basis, observed: CovariateValues): boolean {
  return version !== null && plan.primaryCovariates === 'planned' && Object.keys(observed).length > 0;
}

/** All that a stage's result takes from a plan version, by what a reader calls it. Stored labels rest on this. */
function settings({ plan, history }: PlanVersion, stage: Stage): Record<string, unknown> {
  const { method, priors, seed, covariates, ...rest } = plan.model;
  const { lowerIsBetter, ...rules } = plan.decision;
  const names = Object.keys(covariates).sort();
  const shared = {
    'the historical data': includedTrials(history).map((trial) => [
      ...armNumbers(plan.model, trial),
      ...names.map((name) => valueOf(trial, name)),
    ]),
    'the method': method,
    'the covariates': names.length > 0 ? [covariates, rest, plan.primaryCovariates] : null,
    'the priors': [priors[method], stage === 'final' ? priors.treatment : null],
    'the seed': seed,
  };
  if (stage === 'interim') return { ...shared, 'the sizes': plan.design };
  return { ...shared, 'the direction of benefit': lowerIsBetter, 'the success rule': rules };
}

/** What differs between two versions that bears on a stage's result, such as "the method". */
export function changedSettings(before: PlanVersion, after: PlanVersion, stage: Stage): string[] {
  return changedKeys(settings(before, stage), settings(after, stage));
}

/** The last version, up to the one given, that was locked before the stage's outcomes were entered. */
export function versionBefore({ planVersions }: Versions, used: PlanVersion, stage: Stage): PlanVersion | null {
  return planVersions.slice(0, used.version).findLast(({ afterData }) => !hasReached(afterData, stage)) ?? null;
}

/** Whether an analysis on this basis is the one that was fixed before its stage's outcomes were entered. */
export function keepsToPlan(data: Versions, basis: Basis, stage: Stage, observed: CovariateValues): boolean {
  const fixed = basis.version && versionBefore(data, basis.version, stage);
  if (!basis.version || !fixed) return false;
  return changedSettings(fixed, basis.version, stage).length === 0 && !replacesCovariates(basis, observed);
}

/** Use this for every label: a format 1 record's own `prespecified` says only that a plan was locked in time. */
export function isPrespecified(data: Versions, record: Analysed): boolean {
  return keepsToPlan(data, basisOfRecord(data, record), record.stage, record.observedCovariates);
}
