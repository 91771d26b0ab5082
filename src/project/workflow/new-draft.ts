import { finalDraftSchema, interimDraftSchema, type FinalDraft, type InterimDraft } from '../schemas/drafts';
import type { AnalysisRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { currentFinal, currentInterim } from './lookup';

function correctionOf(record: AnalysisRecord): Partial<FinalDraft> {
  const { id, cutOff, observedCovariates, derivation, notes } = record;
  return { supersedes: id, cutOff, covariates: observedCovariates, derivation, notes };
}

/** An empty draft or, when an interim is recorded, a correction that starts from its data. */
export function newInterimDraft(data: ProjectData): InterimDraft {
  const record = currentInterim(data);
  if (!record) return interimDraftSchema.parse({});
  const { enrolment, sizeReason } = record;
  return interimDraftSchema.parse({
    ...correctionOf(record),
    control: record.input.control,
    treatedSoFar: enrolment.treatedAssumed ? null : enrolment.treatedSoFar,
    chosenTotal: sizeReason === null ? null : enrolment.totalControls,
    sizeReason: sizeReason ?? '',
  });
}

/** The same for the final analysis. A first draft starts from the covariates that were observed at the interim. */
export function newFinalDraft(data: ProjectData): FinalDraft {
  const record = currentFinal(data);
  if (!record) return finalDraftSchema.parse({ covariates: currentInterim(data)?.observedCovariates });
  return finalDraftSchema.parse({
    ...correctionOf(record),
    control: record.entered.control,
    controlBasis: record.entered.basis,
    treatment: record.input.treatment,
    departureReason: record.departureReason ?? '',
  });
}
