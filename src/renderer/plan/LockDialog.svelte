<!-- Locks the plan or, when it is locked already, records an amendment. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import { onMount } from 'svelte';
  import { ANALYST_PATHS } from '../shell/analyst';
  import AnalystFields from '../shell/AnalystFields.svelte';
  import { Action } from '../state/action.svelte';
  import { messagesOf } from '../state/problems';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import ChangeList from '../ui/ChangeList.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';
  import TextField from '../ui/TextField.svelte';
  import { toasts } from '../ui/toasts.svelte';
  import DesignRisk from './DesignRisk.svelte';
  import { lockOrAmend, reviewTypedPlan } from './lock';
  import LockAssumptions, { suggestions } from './LockAssumptions.svelte';
  import { planFacts } from './plan-facts';
  import { goToEntry } from './plan-parts.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const amendment = project.state.planVersions.length;
  const action = new Action();
  let reason = $state('');
  const review = $derived(reviewTypedPlan());
  const refusals = $derived(action.others('reason', ...ANALYST_PATHS));

  onMount(() => project.saveNow());

  async function lock(): Promise<void> {
    await lockOrAmend(amendment ? { type: 'amendPlan', reason } : { type: 'lockPlan' });
    toasts.show(amendment ? `Amendment ${amendment} recorded` : 'Plan locked');
    onclose();
  }

  function mend(): void {
    goToEntry(review.problems[0].path);
    onclose();
  }
</script>

<Dialog
  title={amendment ? `Record amendment ${amendment}` : 'Lock the plan'}
  size="medium"
  {onclose}
  onsubmit={review.problems.length > 0 ? mend : () => action.run(lock)}
>
  {#if review.problems.length > 0}
    <Notice tone="danger" title="The plan is not ready" messages={messagesOf(review.problems)} />
  {:else}
    {#if amendment}
      <ChangeList title="Changes from version {amendment}" changes={project.state.pendingChanges} />
      <TextField label="Reason for the amendment" multiline error={action.error('reason')} bind:value={reason} />
      <LockAssumptions />
    {:else}
      <p>Locking freezes this plan with its history, seed and engine version. A later change needs an amendment.</p>
      <LockAssumptions />
    {/if}
    <AnalystFields {action} />
    {#if refusals.length > 0}<Notice tone="danger" messages={refusals} />{/if}
    {#if review.notices.length > 0}<Notice tone="warning" messages={review.notices} />{/if}
    <DesignRisk />
    {#if !amendment}<Facts facts={planFacts(project.state)} />{/if}
    {#if action.busy}<Progress label="Locking" />{/if}
  {/if}
  {#snippet actions()}
    {#if review.problems.length > 0}
      <Button variant="primary" type="submit">Go to the first problem</Button>
    {:else}
      <Button onclick={onclose}>Cancel</Button>
      <Button variant="primary" type="submit" disabled={suggestions.awaited} icon={Lock}>
        {amendment ? 'Record amendment' : 'Lock the plan'}
      </Button>
    {/if}
  {/snippet}
</Dialog>
