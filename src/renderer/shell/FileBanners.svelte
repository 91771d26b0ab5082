<!-- What is wrong with the file, or special about it, above every step. -->
<script lang="ts">
  import { historyEditor } from '../history/history-editor.svelte';
  import { attempt } from '../state/action.svelte';
  import { navigation } from '../state/navigation.svelte';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { session } from './session.svelte';

  const { readOnly, alterations } = $derived(project.state);
</script>

{#snippet saveCopy()}
  <Button small onclick={() => attempt(() => session.saveCopy())}>Continue in a copy…</Button>
{/snippet}

<div class="banners">
  {#if project.saveFailure}
    <Notice tone="danger" title="Your latest changes are not saved" messages={[project.saveFailure]}>
      {#snippet actions()}
        <Button small variant="primary" onclick={() => project.saveNow()}>Try again</Button>
        {@render saveCopy()}
      {/snippet}
    </Notice>
  {/if}
  {#if historyEditor.unfinished && navigation.view !== 'history'}
    <Notice tone="warning" messages={[historyEditor.unfinished]}>
      {#snippet actions()}<Button small onclick={() => navigation.go('history')}>Go to History</Button>{/snippet}
    </Notice>
  {/if}
  {#if alterations.length > 0}
    <Notice
      tone="danger"
      title="This file was altered outside SPx Workbench. Do not rely on its contents."
      messages={[alterations[0] + (alterations.length > 1 ? ` Verify lists ${alterations.length - 1} more.` : '')]}
    >
      {#snippet actions()}
        {#if navigation.view !== 'audit'}<Button small onclick={() => navigation.go('audit')}>See details</Button>{/if}
      {/snippet}
    </Notice>
  {:else if readOnly}
    <Notice actions={readOnly.cause === 'permissions' ? saveCopy : undefined}>
      <strong>{readOnly.cause === 'archive' ? 'Review mode.' : 'Read-only.'}</strong>
      {readOnly.message}
    </Notice>
  {/if}
</div>

<style>
  .banners > :global(.notice) {
    padding-inline: var(--space-4);
    border-width: 0 0 2px;
    border-color: var(--tone);
    border-radius: 0;
  }
</style>
