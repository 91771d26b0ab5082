<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { toasts } from './toasts.svelte';
  import { TONES } from './tone';

  /** A modal dialog makes the page inert, so it shows its own toasts: beside its buttons, never over them. */
  let { inDialog = false }: { inDialog?: boolean } = $props();
  const earlier = toasts.list;
  const shown = $derived(inDialog ? toasts.list.filter((toast) => !earlier.includes(toast)) : toasts.list);
</script>

<div class="toasts" class:floating={!inDialog} role="status">
  {#each shown as toast (toast)}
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
    display: grid;
    flex: 1 1 0;
    justify-items: start;
    gap: var(--space-2);
  }
  .floating {
    position: fixed;
    bottom: 64px;
    right: var(--space-5);
    z-index: 20;
    justify-items: end;
  }
  :global(body:has(dialog[open])) .floating {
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
    overflow-wrap: break-word;
    white-space: pre-line;
  }
  .floating .toast {
    box-shadow: var(--shadow-lg);
    overflow-wrap: anywhere;
  }
</style>
