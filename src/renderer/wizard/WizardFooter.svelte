<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Lock from '@lucide/svelte/icons/lock';
  import { suggestions } from '../plan/LockAssumptions.svelte';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import type { AnyDraftEditor, Page } from './draft-editor.svelte';

  interface Props {
    editor: AnyDraftEditor;
    page: Page;
    mustLock: boolean;
    locked: boolean;
    /** The form of the pages that have one. */
    formId: string;
    onback: () => void;
    onnext: () => void;
  }

  let { editor, page, mustLock, locked, formId, onback, onnext }: Props = $props();
  let discarding = $state(false);
  const labels: Record<Page, string> = $derived({
    Plan: mustLock ? 'Lock the plan and continue' : locked ? 'Confirm the plan' : 'Continue without locking',
    Data: 'Review the checks',
    Checks: 'See the result',
    Result: 'Continue to recording',
    Record: editor.draft.supersedes === null ? `Record the ${editor.stage} analysis` : 'Record the correction',
  });

  /** The second click of a double click would land on the next page's button. */
  function click(event: MouseEvent): void {
    event.preventDefault();
    if (event.detail < 2) onnext();
  }
</script>

{#if editor.started}
  <Button variant="ghost" onclick={() => (discarding = true)}>Discard draft…</Button>
{/if}
<span class="muted small">{editor.started ? 'Not recorded yet. The draft is kept if you leave or quit.' : ''}</span>
{#if page !== 'Plan'}<Button icon={ArrowLeft} onclick={onback}>Back</Button>{/if}
<Button
  variant="primary"
  type={page === 'Record' ? 'button' : 'submit'}
  form={formId}
  icon={mustLock || page === 'Record' ? Lock : undefined}
  disabled={mustLock && suggestions.awaited}
  data-next
  onclick={click}
>
  {labels[page]}
</Button>

{#if discarding}
  <ConfirmDialog
    title="Discard the draft?"
    text="The entries of this wizard are cleared. Recorded analyses stay, and the audit trail keeps what was entered."
    confirm="Discard draft"
    onconfirm={() => editor.discard()}
    onclose={() => (discarding = false)}
  />
{/if}

<style>
  span {
    flex: 1;
  }
</style>
