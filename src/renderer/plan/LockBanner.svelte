<!-- Says that the plan is locked or being amended, with the buttons that move it on. -->
<script lang="ts">
  import { lockedVersion, versionName } from '../../project/workflow/lookup';
  import { countOf } from '../../core/format';
  import { planEditor } from '../state/plan-editor.svelte';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import Fingerprint from '../ui/Fingerprint.svelte';
  import Notice from '../ui/Notice.svelte';
  import LockDialog from './LockDialog.svelte';

  let dialog = $state<'amend' | 'discard' | null>(null);
  const version = $derived(lockedVersion(project.state));
  const changes = $derived(project.state.pendingChanges.length);
  const edited = $derived(changes > 0 || project.pending.size > 0);
</script>

{#if version && planEditor.amending}
  <Notice tone="warning">
    <strong>Amendment {version.version} is in draft</strong>, with {changes > 0
      ? countOf(changes, 'change')
      : 'no changes yet'}. Analyses use version
    {version.version} until it is recorded.
    {#snippet actions()}
      {#if !project.readOnly}
        <Button small onclick={() => (edited ? (dialog = 'discard') : planEditor.discardAmendment())}>
          {edited ? 'Discard changes…' : 'Stop amending'}
        </Button>
        <Button small variant="primary" disabled={!edited} onclick={() => (dialog = 'amend')}>Record amendment…</Button>
      {/if}
    {/snippet}
  </Notice>
{:else if version}
  <Notice tone="success">
    <div class="row">
      <strong>{versionName(version.version)} is locked.</strong>
      <Fingerprint label="Fingerprint" hash={version.fingerprint} />
    </div>
    {#snippet actions()}
      {#if !project.readOnly}<Button small onclick={() => planEditor.startAmendment()}>Amend the plan</Button>{/if}
    {/snippet}
  </Notice>
{/if}

{#if dialog === 'amend'}
  <LockDialog onclose={() => (dialog = null)} />
{:else if dialog === 'discard'}
  <ConfirmDialog
    title="Discard the changes?"
    text="The plan and the historical trials return to the locked version. The audit trail keeps the edits."
    confirm="Discard changes"
    onconfirm={() => planEditor.discardAmendment()}
    onclose={() => (dialog = null)}
  />
{/if}
