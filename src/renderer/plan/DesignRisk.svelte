<!-- What borrowing saves and risks, which nobody should lock a plan without seeing. -->
<script lang="ts">
  import { LIMITS } from '../../engine/inputs/limits';
  import type { DesignInput } from '../../engine/inputs/tasks';
  import { designInput } from '../../project/workflow/engine-input';
  import { operatingFinding } from '../../presentation/results/design-curves';
  import SavingsNotice from '../design/SavingsNotice.svelte';
  import { engineTask } from '../state/engine-task.svelte';
  import { planEditor } from '../state/plan-editor.svelte';
  import Notice from '../ui/Notice.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import { planTerms } from './plan-terms';

  function planAlone(): DesignInput | null {
    const input = designInput(planEditor);
    if (Math.max(input.design.nMax, input.design.nTreatment) > LIMITS.designPatientsPerArm) return null;
    return { ...input, evaluation: { ...input.evaluation, comparators: [] } };
  }

  const task = engineTask('designCurves', planAlone);
  const savings = engineTask('savings', planAlone);
</script>

<TaskResult {task} label="Evaluating the design">
  {#snippet children(curves, input)}
    {@const { sentence, detail, tone } = operatingFinding(curves, planTerms(planEditor, input))}
    <Notice
      tone={tone === 'warning' ? 'warning' : 'info'}
      title="What this design risks"
      messages={[[sentence, ...detail].join(' ')]}
    />
    <SavingsNotice form={planEditor} task={savings} />
  {/snippet}
</TaskResult>
