<script lang="ts">
  import { designInput } from '../../project/workflow/engine-input';
  import { successFinding } from '../../report/results/success';
  import { engineTask } from '../state/engine-task.svelte';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Card from '../ui/Card.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import AssumptionFields from './AssumptionFields.svelte';
  import { suggestOnce } from './suggestions.svelte';

  let { form }: { form: PlanForm } = $props();
  const evaluation = suggestOnce(
    () => form,
    () => ['designPrior'],
  );
  const task = engineTask('probabilityOfSuccess', () => designInput(form));
</script>

<Card
  title="Design prior"
  text="What you believe the true effect to be, as a normal distribution. No analysis uses it."
>
  <AssumptionFields
    {form}
    task={evaluation}
    name="designPrior"
    fields={[
      { key: 'mean', label: 'Mean effect', unit: '% points' },
      { key: 'sd', label: 'SD of the effect', unit: '% points' },
    ]}
  />
</Card>
<TaskResult {task} label="Averaging power over the design prior">
  {#snippet children(success, { decision })}
    <FindingView finding={successFinding(success, decision)} lead />
  {/snippet}
</TaskResult>
