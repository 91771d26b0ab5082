import { InputError } from '../../engine/input-error';
import type { AnalysisInput } from '../../engine/inputs/tasks';
import { counted } from '../../engine/phrases';
import { recordChanges, ruleOutcome } from '../changes/record-changes';
import type { FinalDraft, InterimDraft } from '../schemas/drafts';
import type { AnalysisRecord, FinalRecord, InterimRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { reviewFinal } from '../workflow/final-review';
import { reviewInterim } from '../workflow/interim-review';
import { fraction, type WizardReview } from '../workflow/wizard-review';
import { withDataEntered } from './draft';
import { provenance, type Context, type Outcome } from './outcome';

type SharedFields = Pick<
  AnalysisRecord,
  'id' | 'cutOff' | 'observedCovariates' | 'covariateReason' | 'derivation' | 'notes' | 'correction'
>;

function soundInput({ blocked, input, dataProblems }: WizardReview): AnalysisInput {
  if (blocked) throw new InputError(blocked);
  if (!input || dataProblems.length > 0) throw new InputError(dataProblems);
  return input;
}

function requireReasons({ recordProblems }: WizardReview): void {
  if (recordProblems.length > 0) throw new InputError(recordProblems);
}

function sharedFields(data: ProjectData, draft: InterimDraft | FinalDraft, review: WizardReview): SharedFields {
  const { cutOff, derivation, notes, supersedes, correctionReason } = draft;
  return {
    id: data.analyses.length + 1,
    cutOff,
    observedCovariates: review.observedCovariates,
    covariateReason: null,
    derivation,
    notes: notes.trim(),
    correction: supersedes === null ? null : { supersedes, reason: correctionReason.trim() },
  };
}

function withRecord(data: ProjectData, record: AnalysisRecord, finding: string, sizeReason: string | null): Outcome {
  const { stage, id, correction, planVersion } = record;
  const superseded = data.analyses.find((old) => old.id === correction?.supersedes) ?? null;
  const opening = superseded
    ? `Corrected the ${stage} analysis (record ${id} supersedes record ${superseded.id})`
    : `Recorded the ${stage} analysis (record ${id})`;
  const plan = planVersion === null ? 'without a locked plan' : `under plan version ${planVersion}`;
  return {
    data: {
      ...withDataEntered(data, stage),
      analyses: [...data.analyses, record],
      drafts: { ...data.drafts, [stage]: null },
    },
    activity: {
      category: 'analysis',
      summary: `${opening} ${plan}: ${finding}`,
      reason: [correction?.reason, sizeReason].filter(Boolean).join('\n'),
      changes: recordChanges(superseded, record),
    },
  };
}

export async function recordInterim(data: ProjectData, draft: InterimDraft, context: Context): Promise<Outcome> {
  const input = soundInput(reviewInterim(data, draft, null, context.now));
  const made = provenance(context, 'recording the interim');
  const result = await context.runTask('analyse', input);
  const review = reviewInterim(data, draft, result, context.now);
  requireReasons(review);
  const { enrolment, basis } = review;
  if (!enrolment || !basis.version) throw new Error('An interim analysis came without its Stage 2 size.');
  const record: InterimRecord = {
    stage: 'interim',
    ...sharedFields(data, draft, review),
    ...made,
    planVersion: basis.version.version,
    enrolment,
    sizeReason: review.needsSizeReason ? draft.sizeReason.trim() : null,
    input,
    result,
  };
  const finding = `controls ${fraction(input.control)}; enrol ${counted(enrolment.additionalControls, 'more control')}`;
  const departure = review.needsSizeReason ? `, where the rule gives ${result.stage2?.additional}` : '';
  return withRecord(data, record, finding + departure, record.sizeReason);
}

export async function recordFinal(data: ProjectData, draft: FinalDraft, context: Context): Promise<Outcome> {
  const review = reviewFinal(data, draft, context.now);
  const input = soundInput(review);
  requireReasons(review);
  const { basis, controls } = review;
  const entered = controls?.[draft.controlBasis];
  if (!entered || !input.treatment) throw new Error('A final analysis came without its counts.');
  const record: FinalRecord = {
    stage: 'final',
    ...sharedFields(data, draft, review),
    ...provenance(context, 'recording the final analysis'),
    planVersion: basis.version?.version ?? null,
    unlockedPlan: basis.version ? null : basis.plan,
    prespecified: review.prespecified,
    interimId: review.interim?.id ?? null,
    entered: { basis: draft.controlBasis, control: entered },
    plannedSize: review.plannedSize,
    departureReason: review.departure ? draft.departureReason.trim() : null,
    input,
    result: await context.runTask('analyse', input),
  };
  const finding = `controls ${fraction(input.control)}, treatment ${fraction(input.treatment)}; primary rule ${ruleOutcome(record)}`;
  return withRecord(data, record, finding + (record.prespecified ? '' : '; not pre-specified'), record.departureReason);
}
