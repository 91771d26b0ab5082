<script lang="ts">
  import type { ResolvedEvaluation } from '../../engine/inputs/evaluation';
  import { designInput } from '../../project/workflow/engine-input';
  import { outcomeWords } from '../../project/workflow/outcome-words';
  import { uncapitalise } from '../../report/format';
  import { boundaryFinding } from '../../report/results/boundary';
  import { exampleTrialFindings } from '../../report/results/example-trials';
  import { engineTask } from '../state/engine-task.svelte';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Card from '../ui/Card.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';

  let { form, resolved }: { form: PlanForm; resolved: ResolvedEvaluation | null } = $props();
  const boundary = engineTask('decisionBoundary', () => designInput(form));
  const examples = engineTask('exampleTrials', () => (boundary.status === 'failed' ? null : designInput(form)));
</script>

<TaskResult task={boundary} label="Finding the boundary">
  {#snippet children(result, { decision })}
    {#if resolved}<FindingView
        finding={boundaryFinding(result, decision, resolved.assumedControl, outcomeWords(form.plan))}
        lead
      />{/if}
  {/snippet}
</TaskResult>
<TaskResult task={examples} label="Simulating example trials">
  {#snippet children(trials, { decision, design })}
    {#each exampleTrialFindings(trials, decision, design.nMax, outcomeWords(form.plan)) as { id, title, sentence, detail } (id)}
      <Card title="Simulated trial: {uncapitalise(title)}" text={sentence}>
        <ol>
          {#each detail as step, index (index)}<li>{step}</li>{/each}
        </ol>
      </Card>
    {/each}
  {/snippet}
</TaskResult>

<style>
  ol {
    display: grid;
    gap: 3px;
    margin: 0;
    padding-left: 1.4em;
  }
</style>
