<!-- Mount it when work starts. It appears only after half a second, so that quick work causes no flicker. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    label?: string;
    /** The share done; null when it is not known. */
    done?: number | null;
    oncancel?: () => void;
  }

  let { label = 'Calculating', done = null, oncancel }: Props = $props();
  let visible = $state(false);

  onMount(() => {
    const timer = setTimeout(() => (visible = true), 500);
    return () => clearTimeout(timer);
  });
</script>

{#if visible}
  <div role="status">
    <span>{label}…</span>
    {#if done}<progress aria-label={label} value={done}></progress>{:else}<progress aria-label={label}></progress>{/if}
    {#if oncancel}<Button small onclick={oncancel}>Cancel</Button>{/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: var(--text-sm);
  }
  progress {
    flex: 1;
    height: 12px;
  }
</style>
