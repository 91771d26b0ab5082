<script lang="ts">
  import type { AnalysisInput } from '../../engine/inputs/tasks';
  import type { Analysis } from '../../engine/results/analysis';
  import type { OtherAnalysis } from '../../project/workflow/other-analyses';
  import { entryOf } from '../../project/workflow/typed-arm';
  import { otherAnalysisFinding } from '../../presentation/results/other-analysis';
  import { engineTask } from '../state/engine-task.svelte';
  import { project } from '../state/project.svelte';
  import { messagesOf } from '../state/problems';
  import DataTable from '../ui/DataTable.svelte';
  import Disclosure from '../ui/Disclosure.svelte';
  import Notice from '../ui/Notice.svelte';
  import TaskResult from '../ui/TaskResult.svelte';

  let { record, other }: { record: { input: AnalysisInput; result: Analysis }; other: OtherAnalysis } = $props();
  const task = engineTask('analyse', () => other.input);
  /** Only a result for the present input may stand beside the record's. */
  const finding = $derived(
    task.result && otherAnalysisFinding(record, other, task.result, project.state.plan.endpoint),
  );
</script>

{#if finding}
  <Notice tone={finding.tone === 'warning' ? 'warning' : 'info'} title={finding.title} messages={[finding.sentence]}>
    <Disclosure title="Both results">
      {#each finding.tables as table (table.id)}<DataTable {table} caption="The numbers" />{/each}
    </Disclosure>
  </Notice>
{:else if task.status === 'failed'}
  <Notice
    tone="warning"
    title="These {entryOf(record.input).noun} cannot be analysed {other.label}"
    messages={messagesOf(task.problems)}
  />
{:else}
  <TaskResult {task} label="Analysing {other.label}" />
{/if}
