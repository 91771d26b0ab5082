<script lang="ts">
  import { interimProfileFinding } from '../../report/results/interim-profile';
  import { engineTask } from '../state/engine-task.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import { typedDesign } from './typed-design';

  const task = engineTask('interimProfile', typedDesign);
</script>

<TaskResult {task} label="Analysing every control outcome">
  {#snippet children(profile, { design })}
    <FindingView finding={interimProfileFinding(profile, design.nMax)} lead />
  {/snippet}
</TaskResult>
