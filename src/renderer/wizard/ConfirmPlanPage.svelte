<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { Stage } from '../../project/schemas/records';
  import { versionName } from '../../project/workflow/lookup';
  import type { WizardReview } from '../../project/workflow/wizard-review';
  import DesignRisk from '../plan/DesignRisk.svelte';
  import { reviewTypedPlan } from '../plan/lock';
  import LockAssumptions from '../plan/LockAssumptions.svelte';
  import LockDialog from '../plan/LockDialog.svelte';
  import { planFacts } from '../plan/plan-facts';
  import AnalystFields from '../shell/AnalystFields.svelte';
  import type { Action } from '../state/action.svelte';
  import { navigation } from '../state/navigation.svelte';
  import { messagesOf } from '../state/problems';
  import { project } from '../state/project.svelte';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Facts from '../ui/Facts.svelte';
  import Fingerprint from '../ui/Fingerprint.svelte';
  import Notice from '../ui/Notice.svelte';

  let { stage, review, action }: { stage: Stage; review: WizardReview; action: Action } = $props();
  const { version } = $derived(review.basis);
  const lock = $derived(!version && stage === 'interim' ? reviewTypedPlan() : null);
  const headline = $derived.by(() => {
    if (version) return 'Is this the plan that the trial follows?';
    return lock ? 'Lock this plan before you enter any data.' : 'Analyse a finished trial without a locked plan?';
  });
  let locking = $state(false);
  const notices = $derived([...review.notices, ...(lock?.notices ?? [])]);
</script>

<Card
  title={version ? versionName(version.version) : 'Draft plan'}
  {headline}
  text={lock ? 'Locking freezes it with its history, seed and engine version. A later change needs an amendment.' : []}
>
  {#snippet actions()}
    {#if version?.afterData}<Badge tone="warning">Made after {version.afterData} data were entered</Badge>{/if}
    {#if !version && !lock}<Badge tone="warning">Not pre-specified</Badge>{/if}
    <Button small onclick={() => navigation.go('plan')}>Open the plan</Button>
  {/snippet}
  {#if lock?.problems.length}
    <Notice tone="danger" title="The plan is not ready to lock" messages={messagesOf(lock.problems)} />
  {:else if lock}
    <LockAssumptions />
    <AnalystFields {action} />
    <DesignRisk />
  {/if}
  {#if notices.length > 0}<Notice tone="warning" messages={notices} />{/if}
  <Facts facts={planFacts(review.basis)} />
  {#if version}<Fingerprint label="Plan fingerprint" hash={version.fingerprint} />{/if}
  {#if !version && !lock && project.state.dataEntered !== 'final'}
    <div class="row">
      <Button icon={Lock} onclick={() => (locking = true)}>Lock the plan…</Button>
      <span class="muted small">Lock it now if the trial’s outcomes are not known yet.</span>
    </div>
  {/if}
</Card>

{#if locking}<LockDialog onclose={() => (locking = false)} />{/if}
