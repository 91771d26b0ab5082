import type { Problem } from '../../core/input-error';
import type { Design } from '../../engine/inputs/design';
import { wholeNumber } from '../../engine/inputs/fields';
import { LIMITS } from '../../engine/inputs/limits';
import type { Analysis } from '../../engine/results/analysis';
import type { InterimDraft } from '../schemas/drafts';
import type { Enrolment } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { isBlank } from '../schemas/text';
import { PROJECT_FORMAT } from '../stored/format';
import { covariateDeparture, covariateReasonProblems, readCovariates } from './covariate-review';
import { analysisInput } from './engine-input';
import { basisOfRecord, currentBasis, currentFinal, currentInterim, type Basis } from './lookup';
import { entryOf, readArm } from './typed-arm';
import * as review from './wizard-review';

export interface InterimReview extends review.WizardReview {
  /** The instruction that would be recorded; null until there is a result. */
  enrolment: Enrolment | null;
  needsSizeReason: boolean;
}

/**
 * The latest version, except for a correction that comes when the interim's decision is past: after the final
 * analysis, or after an amendment to a fixed design. That keeps to the version of the record that it corrects.
 */
function interimBasis(data: ProjectData): Basis {
  const latest = currentBasis(data);
  const corrected = currentInterim(data);
  const past = currentFinal(data) !== null || latest.plan.design.nStage1 === null;
  return corrected && past ? basisOfRecord(data, corrected) : latest;
}

export function interimBlocked(data: ProjectData): string | null {
  if (currentInterim(data)) return null;
  if (currentFinal(data)) return 'The final analysis is recorded, so an interim can no longer be added.';
  const { plan, version } = currentBasis(data);
  if (plan.design.nStage1 === null) return 'A fixed design has no interim. Go on to the final analysis.';
  return version ? null : 'Lock the plan before entering interim data.';
}

/** Who is still to be randomised. Without a count of the treated, Stage 1 is taken to follow the planned allocation. */
function enrolmentFor(design: Design, controls: number, total: number, treated: number | null): Enrolment {
  const treatedSoFar = treated ?? Math.min(design.nTreatment, Math.round((design.nTreatment * controls) / design.nMax));
  return {
    totalControls: total,
    additionalControls: total - controls,
    treatedSoFar,
    treatedAssumed: treated === null,
    additionalTreated: Math.max(0, design.nTreatment - treatedSoFar),
  };
}

function optionalCountProblems(value: number | null, path: string, label: string, least: number): Problem[] {
  if (value === null) return [];
  const issue = wholeNumber(label, least, LIMITS.patientsPerArm).safeParse(value).error?.issues[0];
  return issue ? [{ path, message: issue.message }] : [];
}

function interimNotices(data: ProjectData, { plan }: Basis, treated: number | null): string[] {
  const { nTreatment } = plan.design;
  const notices: string[] = [];
  if (treated !== null && treated > nTreatment)
    notices.push(`More patients are on treatment (${treated}) than the ${nTreatment} planned for the whole trial.`);
  if (currentFinal(data))
    notices.push(
      `The final analysis is already recorded and will not change. If the corrected interim affects its ${entryOf(plan).noun}, it will be marked as needing a correction too.`,
    );
  return notices;
}

/** `result` is the engine's analysis of this review's `input`, once there is one. `format` chooses the rules. */
export function reviewInterim(
  data: ProjectData,
  draft: InterimDraft,
  result: Analysis | null = null,
  now = new Date(),
  format = PROJECT_FORMAT,
): InterimReview {
  const basis = interimBasis(data);
  const blocked = interimBlocked(data);
  const dataProblems: Problem[] = [];
  const control = readArm(basis.plan, draft.control, 'control', dataProblems);
  const covariates = readCovariates(basis, draft, dataProblems);
  dataProblems.push(
    ...review.needPatients(control, 'control'),
    ...review.derivationProblems(basis, draft, control, null),
  );
  const sound = control && !blocked && dataProblems.length === 0;
  const input = sound ? analysisInput(basis, { control, treatment: null, covariates }) : null;

  const treated = optionalCountProblems(draft.treatedSoFar, 'treatedSoFar', 'Patients on treatment so far', 0);
  const size = optionalCountProblems(draft.chosenTotal, 'chosenTotal', 'The total of controls', control?.patients ?? 1);
  dataProblems.push(...treated, ...review.cutOffProblems(draft.cutOff, now));

  const recommended = result?.stage2?.total ?? null;
  const needsSizeReason = draft.chosenTotal !== null && draft.chosenTotal !== recommended;
  const replaced = covariateDeparture(basis, covariates, format);
  const recordProblems = [
    ...size,
    ...review.correctionProblems(draft, currentInterim(data)),
    ...covariateReasonProblems(replaced, draft),
  ];
  if (needsSizeReason && isBlank(draft.sizeReason))
    recordProblems.push({ path: 'sizeReason', message: "Give the reason for a size other than the rule's." });

  const enrolment =
    input && recommended !== null && treated.length + size.length === 0
      ? enrolmentFor(basis.plan.design, input.control.patients, draft.chosenTotal ?? recommended, draft.treatedSoFar)
      : null;
  const notices = [...review.versionNotices(data, basis), ...interimNotices(data, basis, draft.treatedSoFar)];
  return {
    blocked,
    basis,
    input,
    observedCovariates: covariates,
    covariateDeparture: replaced,
    dataProblems,
    recordProblems,
    notices,
    enrolment,
    needsSizeReason,
  };
}
