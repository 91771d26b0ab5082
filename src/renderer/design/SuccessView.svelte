<script lang="ts">
  import type { ResolvedEvaluation } from '../../engine/inputs/evaluation';
  import { successFinding } from '../../report/results/success';
  import { engineTask } from '../state/engine-task.svelte';
  import Card from '../ui/Card.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import AutomaticPair from './AutomaticPair.svelte';
  import { typedDesign } from './typed-design';

  let { resolved }: { resolved: ResolvedEvaluation | null } = $props();
  const task = engineTask('probabilityOfSuccess', typedDesign);
</script>

<Card
  title="Design prior"
  text="What you believe the true effect to be, as a normal distribution. No analysis uses it."
>
  <AutomaticPair
    name="designPrior"
    fields={[
      { key: 'mean', label: 'Mean effect', unit: '% points' },
      { key: 'sd', label: 'SD of the effect', unit: '% points' },
    ]}
    resolved={resolved?.designPrior}
    reset="Follow the effect for power"
    error={(path) => task.error(path)}
  />
</Card>
<TaskResult {task} label="Averaging power over the design prior">
  {#snippet children(success, { decision })}
    <FindingView finding={successFinding(success, decision)} lead />
  {/snippet}
</TaskResult>
