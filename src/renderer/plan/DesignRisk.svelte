<!-- What borrowing saves and risks, which nobody should lock a plan without seeing. -->
<script lang="ts">
  import { LIMITS } from '../../engine/inputs/limits';
  import { designInput } from '../../project/workflow/engine-input';
  import { operatingFinding } from '../../report/results/design-curves';
  import { engineTask } from '../state/engine-task.svelte';
  import { project } from '../state/project.svelte';
  import Notice from '../ui/Notice.svelte';
  import TaskResult from '../ui/TaskResult.svelte';

  const task = engineTask('designCurves', () => {
    const input = designInput(project.state);
    if (Math.max(input.design.nMax, input.design.nTreatment) > LIMITS.designPatientsPerArm) return null;
    return { ...input, evaluation: { ...input.evaluation, comparators: [] } };
  });
</script>

<TaskResult {task} label="Evaluating the design">
  {#snippet children(curves)}
    {@const { sentence, detail, tone } = operatingFinding(curves)}
    <Notice
      tone={tone === 'warning' ? 'warning' : 'info'}
      title="What this design saves and risks"
      messages={[[sentence, ...detail].join(' ')]}
    />
  {/snippet}
</TaskResult>
