<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { toasts } from './toasts.svelte';
  import { TONES } from './tone';
</script>

<div class="toasts" role="status">
  {#each toasts.list as toast (toast)}
    {@const { icon: Icon, colour } = TONES[toast.tone]}
    <div class="toast">
      <Icon size={16} color={colour} aria-hidden="true" />
      <span>{toast.text}</span>
      {#if toast.action}<Button small onclick={toast.action.run}>{toast.action.label}</Button>{/if}
      <Button variant="ghost" small icon={X} label="Dismiss" onclick={() => toasts.dismiss(toast)} />
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    bottom: 64px;
    right: var(--space-5);
    z-index: 20;
    display: grid;
    justify-items: end;
    gap: var(--space-2);
  }
  /* A modal dialog makes the page inert, so it shows the toasts itself. */
  :global(body:has(dialog[open])) .toasts:not(:global(dialog) *) {
    display: none;
  }
  .toast {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: 520px;
    padding: 6px 6px 6px var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-lg);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
