<script lang="ts" module>
  const VIEWS = [
    { value: 'operating', label: 'Error and power' },
    { value: 'profile', label: 'Interim profile' },
    { value: 'priors', label: 'Priors' },
    { value: 'scenarios', label: 'Scenarios' },
    { value: 'decisions', label: 'Decisions' },
    { value: 'success', label: 'Success' },
    { value: 'calibration', label: 'Calibrate' },
  ] as const;
</script>

<script lang="ts">
  import Table from '@lucide/svelte/icons/table';
  import { includedTrials } from '../../engine/inputs/history';
  import ReportsButton from '../exports/ReportsButton.svelte';
  import DecisionFields from '../plan/DecisionFields.svelte';
  import DesignFields from '../plan/DesignFields.svelte';
  import LockBanner from '../plan/LockBanner.svelte';
  import { engineTask } from '../state/engine-task.svelte';
  import { navigation } from '../state/navigation.svelte';
  import { planEditor } from '../state/plan-editor.svelte';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import StepLayout from '../ui/StepLayout.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import CalibrationView from './CalibrationView.svelte';
  import DecisionsView from './DecisionsView.svelte';
  import EvaluationFields from './EvaluationFields.svelte';
  import OperatingView from './OperatingView.svelte';
  import PriorsView from './PriorsView.svelte';
  import ProfileView from './ProfileView.svelte';
  import ScenariosView from './ScenariosView.svelte';
  import SuccessView from './SuccessView.svelte';
  import { typedDesign } from './typed-design';

  let view = $state<(typeof VIEWS)[number]['value']>('operating');
  const needsHistory = $derived(
    planEditor.plan.model.method !== 'independent' && includedTrials(project.state.history).length === 0,
  );
  const evaluation = engineTask('resolveEvaluation', () => (needsHistory ? null : typedDesign()));
  const resolved = $derived(evaluation.reply?.output ?? null);
  const tabs = $derived(
    VIEWS.map((tab) =>
      tab.value === 'profile' && planEditor.plan.design.nStage1 === null ? { ...tab, label: 'Borrowing' } : tab,
    ),
  );
</script>

<StepLayout title="Design" description="See exactly what borrowing saves and what it risks.">
  {#snippet actions()}<ReportsButton stages={['design']} />{/snippet}
  {#snippet banner()}<LockBanner />{/snippet}
  {#snippet inputs()}
    <DesignFields form={planEditor} />
    <EvaluationFields task={evaluation} />
    <DecisionFields form={planEditor} />
  {/snippet}

  {#if needsHistory}
    <EmptyState icon={Table} title="There is no history to borrow from" text="Add or import historical trials first.">
      <Button variant="primary" onclick={() => navigation.go('history')}>Go to History</Button>
    </EmptyState>
  {:else}
    <Tabs label="Views of the design" {tabs} bind:value={view}>
      {#if view === 'operating'}
        <OperatingView oncalibrate={() => (view = 'calibration')} />
      {:else if view === 'profile'}
        <ProfileView />
      {:else if view === 'priors'}
        <PriorsView />
      {:else if view === 'scenarios'}
        <ScenariosView {resolved} />
      {:else if view === 'decisions'}
        <DecisionsView {resolved} />
      {:else if view === 'success'}
        <SuccessView {resolved} />
      {:else}
        <CalibrationView />
      {/if}
    </Tabs>
  {/if}
</StepLayout>
