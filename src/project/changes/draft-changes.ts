import type { Derivation } from '../../tables/patients/derivation';
import { describeDerivation } from '../../tables/patients/describe-derivation';
import type { Change } from '../schemas/audit';
import { finalDraftSchema, interimDraftSchema, type FinalDraft, type InterimDraft } from '../schemas/drafts';
import { differences, words, type Described } from './describe';
import { sourceInWords } from './source';
import { undescribedChanges } from './undescribed';

type Field = [subject: string, value: string | null];

/** What was drafted is read back from the trail by these words, so they must never change. */
export const DRAFT_SUBJECTS = {
  control: { responders: 'Control responders', patients: 'Control patients' },
  treatment: { responders: 'Treatment responders', patients: 'Treatment patients' },
  basis: 'Controls counted',
  stage2Only: 'Stage 2 only',
  observed: 'Observed ',
  empty: 'empty',
  patientFile: 'Patient file',
};

function derivationFields(derivation: Derivation | null): Field[] {
  if (!derivation) return [];
  return [
    [DRAFT_SUBJECTS.patientFile, sourceInWords(derivation.source)],
    ['Derivation from the patient file', describeDerivation(derivation).join(' ')],
  ];
}

function stageFields(draft: InterimDraft | FinalDraft): Field[] {
  if ('controlBasis' in draft)
    return [
      [DRAFT_SUBJECTS.basis, draft.controlBasis === 'stage2' ? DRAFT_SUBJECTS.stage2Only : 'all (cumulative)'],
      [DRAFT_SUBJECTS.treatment.responders, words(draft.treatment.responders)],
      [DRAFT_SUBJECTS.treatment.patients, words(draft.treatment.patients)],
      ['Reason for the departure', words(draft.departureReason)],
    ];
  return [
    ['Patients on treatment so far', words(draft.treatedSoFar)],
    ['Chosen total of controls', words(draft.chosenTotal)],
    ['Reason for the size', words(draft.sizeReason)],
  ];
}

function describeDraft(draft: InterimDraft | FinalDraft | null): Described {
  if (!draft) return new Map();
  return new Map([
    [DRAFT_SUBJECTS.control.responders, words(draft.control.responders)],
    [DRAFT_SUBJECTS.control.patients, words(draft.control.patients)],
    ...stageFields(draft),
    ['Cut-off date', words(draft.cutOff)],
    ...Object.entries(draft.covariates).map(([name, value]): Field => [
      DRAFT_SUBJECTS.observed + name,
      words(value) ?? DRAFT_SUBJECTS.empty,
    ]),
    ['Reason for replacing the covariates', words(draft.covariateReason)],
    ...derivationFields(draft.derivation),
    ['Notes', words(draft.notes)],
    ['Record to correct', words(draft.supersedes)],
    ['Reason for the correction', words(draft.correctionReason)],
  ]);
}

export function draftChanges(
  before: InterimDraft | FinalDraft | null,
  after: InterimDraft | FinalDraft | null,
): Change[] {
  const blank = ('controlBasis' in (before ?? after ?? {}) ? finalDraftSchema : interimDraftSchema).parse({});
  const [from, to] = [before, after].map((draft) => ({ ...(draft ?? blank), page: 0 }));
  return [...differences(describeDraft(before), describeDraft(after)), ...undescribedChanges(from, to, describeDraft)];
}
