import { parseInput } from '../../engine/input-error';
import { finalDraftSchema, interimDraftSchema, type FinalDraft, type InterimDraft } from '../schemas/drafts';
import type { AnalysisRecord, FinalRecord, InterimRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { basisOfRecord, currentFinal, currentInterim } from './lookup';

function sharedFields(data: ProjectData, record: AnalysisRecord): Partial<FinalDraft> {
  const { cutOff, observedCovariates, covariateReason, derivation, notes, input } = record;
  const allObserved = basisOfRecord(data, record).plan.primaryCovariates === 'observed';
  const covariates = allObserved ? input.model.covariates : observedCovariates;
  return { cutOff, covariates, covariateReason: covariateReason ?? '', derivation, notes };
}

/** What was entered to make a record, but for its being a correction. */
export function interimDraftOf(data: ProjectData, record: InterimRecord): InterimDraft {
  const { enrolment, sizeReason } = record;
  return parseInput(interimDraftSchema, {
    ...sharedFields(data, record),
    control: record.input.control,
    treatedSoFar: enrolment.treatedAssumed ? null : enrolment.treatedSoFar,
    chosenTotal: enrolment.totalControls === record.result.stage2?.total ? null : enrolment.totalControls,
    sizeReason: sizeReason ?? '',
  });
}

export function finalDraftOf(data: ProjectData, record: FinalRecord): FinalDraft {
  return parseInput(finalDraftSchema, {
    ...sharedFields(data, record),
    control: record.entered.control,
    controlBasis: record.entered.basis,
    treatment: record.input.treatment ?? undefined,
    departureReason: record.departureReason ?? '',
  });
}

/** An empty draft or, when an interim is recorded, a correction that starts from its data. */
export function newInterimDraft(data: ProjectData): InterimDraft {
  const record = currentInterim(data);
  return record ? { ...interimDraftOf(data, record), supersedes: record.id } : interimDraftSchema.parse({});
}

/** The same for the final analysis. The interim's covariates are not carried over: they were those of Stage 1. */
export function newFinalDraft(data: ProjectData): FinalDraft {
  const record = currentFinal(data);
  return record ? { ...finalDraftOf(data, record), supersedes: record.id } : finalDraftSchema.parse({});
}
