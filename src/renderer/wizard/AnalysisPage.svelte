<!-- What each page after the first shows of the analysis. -->
<script lang="ts">
  import Calculator from '@lucide/svelte/icons/calculator';
  import type { FinalDraft, InterimDraft } from '../../project/schemas/drafts';
  import type { WizardReview } from '../../project/workflow/wizard-review';
  import type { Enrolment } from '../../report/results/stage2';
  import AnalysisView from '../results/AnalysisView.svelte';
  import ChecksView from '../results/ChecksView.svelte';
  import MainResult from '../results/MainResult.svelte';
  import type { EngineTask } from '../state/engine-task.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import type { Page } from './draft-editor.svelte';
  import RecordPreview from './RecordPreview.svelte';

  interface Props {
    page: Page;
    draft: InterimDraft | FinalDraft;
    review: WizardReview;
    task: EngineTask<'analyse'>;
    enrolment?: Enrolment;
  }

  let { page, draft, review, task, enrolment }: Props = $props();
</script>

{#if review.notices.length > 0}<Notice tone="warning" messages={review.notices} />{/if}
{#if task.status === 'idle'}
  <EmptyState
    icon={Calculator}
    title="Enter the counts"
    text="The result appears here as you type. Nothing is recorded until the last page."
  />
{/if}
<TaskResult {task} label="Analysing">
  {#snippet children(analysis, input)}
    {#if page === 'Data'}
      <MainResult {input} {analysis} {enrolment} next={task.status === 'running' ? review.input : null} />
    {:else if page === 'Checks'}
      <ChecksView {input} {analysis} evaluatedRange={review.basis.version?.evaluatedRange ?? null} />
    {:else if page === 'Result'}
      <AnalysisView {input} {analysis} {enrolment} evaluation={review.basis.plan.evaluation} />
    {:else}
      <RecordPreview {draft} {review} {input} {analysis} {enrolment} />
    {/if}
  {/snippet}
</TaskResult>
