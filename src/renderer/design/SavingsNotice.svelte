<script lang="ts">
  import { savingsFinding } from '../../report/results/savings';
  import type { EngineTask } from '../state/engine-task.svelte';
  import Notice from '../ui/Notice.svelte';
  import TaskResult from '../ui/TaskResult.svelte';

  let { task }: { task: EngineTask<'savings'> } = $props();
</script>

<TaskResult {task} label="Sizing a design without borrowing">
  {#snippet children(savings)}
    {@const told = savingsFinding(savings)}
    {#if told}
      <Notice tone={told.tone === 'warning' ? 'warning' : 'info'} title={told.sentence} />
    {/if}
  {/snippet}
</TaskResult>
