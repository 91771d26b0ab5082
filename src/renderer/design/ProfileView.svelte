<script lang="ts">
  import { designInput } from '../../project/workflow/engine-input';
  import { interimProfileFinding } from '../../presentation/results/interim-profile';
  import { engineTask } from '../state/engine-task.svelte';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import { planTerms } from '../plan/plan-terms';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';

  let { form }: { form: PlanForm } = $props();
  const task = engineTask('interimProfile', () => designInput(form));
</script>

<TaskResult {task} label="Analysing every control outcome">
  {#snippet children(profile, input)}
    <FindingView finding={interimProfileFinding(profile, input.design.nMax, planTerms(form, input))} lead />
  {/snippet}
</TaskResult>
