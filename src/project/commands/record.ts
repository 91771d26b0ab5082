import { InputError } from '../../core/input-error';
import type { AnalysisInput } from '../../engine/inputs/tasks';
import { recordActivity } from '../changes/record-changes';
import type { FinalDraft, InterimDraft } from '../schemas/drafts';
import type { AnalysisRecord } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { reviewFinal } from '../workflow/final-review';
import { reviewInterim } from '../workflow/interim-review';
import { proposedFinal, proposedInterim } from '../workflow/proposed-record';
import { obstacles, type WizardReview } from '../workflow/wizard-review';
import { withDataEntered } from './draft';
import { provenance, type Context, type Transition } from './transition';

function soundInput(review: WizardReview): AnalysisInput {
  if (!review.input || review.dataProblems.length > 0) throw new InputError(obstacles(review));
  return review.input;
}

function requireReasons(review: WizardReview): void {
  if (obstacles(review).length > 0) throw new InputError(obstacles(review));
}

function withRecord(data: ProjectData, record: AnalysisRecord): Transition {
  return {
    data: {
      ...withDataEntered(data, record.stage),
      analyses: [...data.analyses, record],
      drafts: { ...data.drafts, [record.stage]: null },
    },
    activity: recordActivity(data, record),
  };
}

export async function recordInterim(data: ProjectData, draft: InterimDraft, context: Context): Promise<Transition> {
  const input = soundInput(reviewInterim(data, draft, null, context.now));
  const made = provenance(context, 'recording the interim');
  const result = await context.runTask('analyse', input);
  const review = reviewInterim(data, draft, result, context.now);
  requireReasons(review);
  const proposed = proposedInterim(data, draft, review);
  if (!proposed) throw new Error('An interim analysis came without its Stage 2 size.');
  return withRecord(data, { ...proposed, ...made, result });
}

export async function recordFinal(data: ProjectData, draft: FinalDraft, context: Context): Promise<Transition> {
  const review = reviewFinal(data, draft, context.now);
  const input = soundInput(review);
  requireReasons(review);
  const made = provenance(context, 'recording the final analysis');
  const proposed = proposedFinal(data, draft, review);
  if (!proposed) throw new Error('A final analysis came without its data.');
  return withRecord(data, { ...proposed, ...made, result: await context.runTask('analyse', input) });
}
