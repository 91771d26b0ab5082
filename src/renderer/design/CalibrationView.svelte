<script lang="ts" module>
  const TARGETS = [
    { value: 'threshold', label: 'Threshold q' },
    { value: 'weight', label: 'No-borrowing weight' },
    { value: 'size', label: 'Smallest size' },
  ] as const;
</script>

<script lang="ts">
  import type { CalibratedDesign, Calibration } from '../../engine/results/design';
  import { calibrationFinding } from '../../report/results/calibration';
  import PlanNumber from '../plan/PlanNumber.svelte';
  import { attempt } from '../state/action.svelte';
  import { engineTask } from '../state/engine-task.svelte';
  import { planEditor } from '../state/plan-editor.svelte';
  import { project } from '../state/project.svelte';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Choice from '../ui/Choice.svelte';
  import FindingView from '../ui/FindingView.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import { toasts } from '../ui/toasts.svelte';
  import { typedDesign } from './typed-design';

  let target = $state<Calibration['target']>('threshold');
  const task = engineTask('calibrate', () => ({ ...typedDesign(), target }));

  const settingsOf = ({ model, design, decision }: CalibratedDesign): string =>
    JSON.stringify([model, design, decision]);

  async function apply(calibration: Calibration, { model, design, decision }: CalibratedDesign): Promise<void> {
    // Automatic assumptions move with the plan, and the calibration holds only under the ones that it used.
    const { range, assumedControl, effect } = calibration.evaluation;
    const evaluation = { ...planEditor.plan.evaluation, range, assumedControl, effect };
    await project.run({ type: 'applyCalibration', target: calibration.target, model, design, decision, evaluation });
    toasts.show('The calibration is applied to the plan.');
  }
</script>

<Card title="What to find">
  <div class="controls">
    <Choice label="Calibrate the" options={TARGETS} value={target} onchange={(chosen) => (target = chosen)} />
    {#if target === 'size' || planEditor.error('evaluation.targetPower')}
      <PlanNumber form={planEditor} path="evaluation.targetPower" kind="percent" label="Target power" />
    {/if}
    <PlanNumber
      form={planEditor}
      path="evaluation.typeOneLevel"
      kind="percent"
      label="Type I error level"
      help="A threshold or a weight holds the type I error at this level from the lowest to the highest rate. The size search keeps the plan’s threshold, and holds only the design without borrowing to this level."
    />
  </div>
</Card>

<TaskResult {task} label="Calibrating">
  {#snippet children(calibration)}
    {@const { calibrated, current } = calibration}
    <FindingView finding={calibrationFinding(calibration)} lead>
      {#if calibrated}
        <div class="row">
          {#if settingsOf(calibrated) === settingsOf(current)}
            <Badge tone="success">The plan has this value</Badge>
          {:else if planEditor.editable}
            <Button variant="primary" onclick={() => attempt(() => apply(calibration, calibrated))}>
              Apply to the plan
            </Button>
          {:else if !project.readOnly}
            <span class="muted small">The plan is locked: amend it to apply this value.</span>
          {/if}
        </div>
      {/if}
    </FindingView>
  {/snippet}
</TaskResult>

<style>
  .controls {
    display: grid;
    grid-template-columns: minmax(max-content, 400px);
    grid-auto-columns: 132px;
    grid-auto-flow: column;
    gap: var(--space-3);
    align-items: start;
    justify-content: start;
  }
</style>
