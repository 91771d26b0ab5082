<script lang="ts">
  import { estimationFinding, operatingFinding } from '../../report/results/design-curves';
  import { engineTask } from '../state/engine-task.svelte';
  import Button from '../ui/Button.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import Notice from '../ui/Notice.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import { typedDesign } from './typed-design';

  let { oncalibrate }: { oncalibrate: () => void } = $props();
  const task = engineTask('designCurves', typedDesign);
</script>

<TaskResult {task} label="Summing over every outcome">
  {#snippet children(curves)}
    <FindingView finding={operatingFinding(curves)} lead>
      {#if curves.methods[0].worstTypeOneError > curves.evaluation.typeOneLevel}
        <div><Button small onclick={oncalibrate}>Calibrate the type I error</Button></div>
      {/if}
    </FindingView>
    {#if curves.warnings.length > 0}
      <Notice tone="warning" messages={curves.warnings.map(({ message }) => message)} />
    {/if}
    <FindingView finding={estimationFinding(curves)} />
  {/snippet}
</TaskResult>
