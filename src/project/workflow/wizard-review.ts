import type { Arm } from '../../engine/endpoints/endpoint';
import { endpointOf } from '../../engine/endpoints/registry';
import type { Problem } from '../../core/input-error';
import type { CovariateValues } from '../../engine/inputs/model';
import type { AnalysisInput } from '../../engine/inputs/tasks';
import { pendingChanges } from '../changes/pending-changes';
import type { FinalDraft, InterimDraft } from '../schemas/drafts';
import type { AnalysisRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { isBlank } from '../schemas/text';
import { recordName, type Basis } from './lookup';
import { entryOf, isSameArm, type ArmName } from './typed-arm';

/** What a wizard shows, and what recording enforces. Paths are those of the draft's fields. */
export interface WizardReview {
  /** Why the wizard cannot be used yet, or any more; null when it can. */
  blocked: string | null;
  basis: Basis;
  /** Null until the counts and covariates are sound. Recording runs exactly this input. */
  input: AnalysisInput | null;
  observedCovariates: CovariateValues;
  /** How they depart from the locked plan, which needs a reason; null when they do not. */
  covariateDeparture: string | null;
  /** Faults in the data, the cut-off date among them. */
  dataProblems: Problem[];
  /** What else recording needs: missing reasons, and a sound choice of size. */
  recordProblems: Problem[];
  /** Worth knowing, but no obstacle. */
  notices: string[];
}

type Draft = InterimDraft | FinalDraft;

/** Why the review cannot be recorded, the earliest kind of fault alone; empty when it can. */
export function obstacles({ blocked, dataProblems, recordProblems }: WizardReview): Problem[] {
  if (blocked) return [{ path: '', message: blocked }];
  return dataProblems.length > 0 ? dataProblems : recordProblems;
}

export function needPatients(data: Arm | null, arm: ArmName): Problem[] {
  if (data?.patients !== 0) return [];
  return [{ path: `${arm}.patients`, message: `The ${arm} arm has no patients. Enter at least 1.` }];
}

export function derivationProblems(
  { plan }: Basis,
  { derivation }: Draft,
  control: Arm | null,
  treatment: Arm | null,
): Problem[] {
  if (derivation && endpointOf(derivation) !== endpointOf(plan.model)) {
    const message = `The data from ${derivation.source.name} were derived for another endpoint. Derive them again.`;
    return [{ path: 'derivation', message }];
  }
  const differ = (typed: Arm | null, derived: Arm | null): boolean =>
    !!typed && !!derived && !isSameArm(typed, derived);
  if (!derivation || !(differ(control, derivation.control) || differ(treatment, derivation.treatment))) return [];
  const message = `The ${entryOf(plan).noun} differ from those derived from ${derivation.source.name}. Restore them or remove the derivation.`;
  return [{ path: 'derivation', message }];
}

/** The furthest time zone is this far ahead of UTC. */
const LATEST_ZONE_MILLISECONDS = 14 * 3_600_000;

export function cutOffProblems(cutOff: string, now: Date): Problem[] {
  const time = Date.parse(cutOff);
  const fault = (message: string): Problem[] => [{ path: 'cutOff', message }];
  if (isBlank(cutOff)) return fault('Enter the cut-off date of the data.');
  if (Number.isNaN(time) || new Date(time).toISOString().slice(0, 10) !== cutOff || cutOff < '1900')
    return fault(`The cut-off date "${cutOff}" is not a date. Give it as YYYY-MM-DD.`);
  if (time > now.getTime() + LATEST_ZONE_MILLISECONDS)
    return fault(`The cut-off date ${cutOff} is in the future. Correct it.`);
  return [];
}

export function correctionProblems(draft: Draft, current: AnalysisRecord | null): Problem[] {
  if (draft.supersedes !== (current?.id ?? null)) {
    const message = current
      ? `${recordName(current)} is in force and never changes. To replace it, start a correction of it.`
      : 'There is no recorded analysis to correct. Discard this draft and start again.';
    return [{ path: 'supersedes', message }];
  }
  if (current && isBlank(draft.correctionReason))
    return [{ path: 'correctionReason', message: `Give the reason for correcting record ${current.id}.` }];
  return [];
}

export function versionNotices(data: ProjectData, { version }: Basis): string[] {
  if (!version || pendingChanges(data).length === 0) return [];
  return [
    `The plan or the history was edited after the lock. This analysis uses version ${version.version} without those edits, unless you record them as an amendment first.`,
  ];
}
