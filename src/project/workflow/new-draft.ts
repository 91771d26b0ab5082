import { parseInput } from '../../core/input-error';
import { projectEndpointOf } from '../endpoints/registry';
import { draftSchemasFor, type FinalDraft, type InterimDraft } from '../schemas/drafts';
import type { AnalysisRecord, FinalRecord, InterimRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { basisOfRecord, currentFinal, currentInterim } from './lookup';
import { blankArm, typedArm } from './typed-arm';

const schemasOf = ({ plan }: ProjectData): ReturnType<typeof draftSchemasFor> =>
  draftSchemasFor(projectEndpointOf(plan.model));

function sharedFields(data: ProjectData, record: AnalysisRecord): Partial<FinalDraft> {
  const { cutOff, observedCovariates, covariateReason, derivation, notes, input } = record;
  const allObserved = basisOfRecord(data, record).plan.primaryCovariates === 'observed';
  const covariates = allObserved ? input.model.covariates : observedCovariates;
  return { cutOff, covariates, covariateReason: covariateReason ?? '', derivation, notes };
}

/** What was entered to make a record, but for its being a correction. */
export function interimDraftOf(data: ProjectData, record: InterimRecord): InterimDraft {
  const { enrolment, sizeReason } = record;
  return parseInput(schemasOf(data).interim, {
    ...sharedFields(data, record),
    control: record.input.control,
    treatedSoFar: enrolment.treatedAssumed ? null : enrolment.treatedSoFar,
    chosenTotal: enrolment.totalControls === record.result.stage2?.total ? null : enrolment.totalControls,
    sizeReason: sizeReason ?? '',
  });
}

export function finalDraftOf(data: ProjectData, record: FinalRecord): FinalDraft {
  return parseInput(schemasOf(data).final, {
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
  if (!record) return schemasOf(data).interim.parse({ control: blankArm(data.plan) });
  const control = typedArm(data.plan, record.input.control);
  return { ...interimDraftOf(data, record), control, supersedes: record.id };
}

/** The same for the final analysis. The interim's covariates are not carried over: they were those of Stage 1. */
export function newFinalDraft(data: ProjectData): FinalDraft {
  const record = currentFinal(data);
  if (!record) return schemasOf(data).final.parse({ control: blankArm(data.plan), treatment: blankArm(data.plan) });
  const [control, treatment] = [record.entered.control, record.input.treatment].map((arm) =>
    arm ? typedArm(data.plan, arm) : blankArm(data.plan),
  );
  return { ...finalDraftOf(data, record), control, treatment, supersedes: record.id };
}
