<script lang="ts">
  import { controlPriorFinding, effectPriorFinding } from '../../report/results/priors';
  import { engineTask } from '../state/engine-task.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import { typedDesign } from './typed-design';

  const task = engineTask('describePrior', typedDesign);
</script>

<TaskResult {task} label="Fitting the history">
  {#snippet children(prior, { decision })}
    <FindingView finding={controlPriorFinding(prior)} lead />
    <FindingView finding={effectPriorFinding(prior, decision)} />
  {/snippet}
</TaskResult>
