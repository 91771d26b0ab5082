<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TONES, type Tone } from './tone';

  interface Props {
    tone?: Tone;
    title?: string;
    /** Shown one under the other, as for a list of problems. */
    messages?: readonly string[];
    children?: Snippet;
    actions?: Snippet;
  }

  let { tone = 'info', title, messages = [], children, actions }: Props = $props();
  const { icon: Icon, colour, background } = $derived(TONES[tone]);
</script>

<div class="notice" role={tone === 'danger' ? 'alert' : 'note'} style:--tone={colour} style:background>
  <Icon size={16} aria-hidden="true" />
  <div class="text">
    {#if title}<strong>{title}</strong>{/if}
    {#each messages as message, index (index)}<p>{message}</p>{/each}
    {#if children}<div>{@render children()}</div>{/if}
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius);
    font-size: var(--text-sm);
  }
  .notice > :global(svg) {
    margin-top: 1px;
    color: var(--tone);
  }
  .text {
    display: grid;
    flex: 1;
    align-content: start;
    gap: 2px;
    overflow-wrap: anywhere;
  }
  .notice:has(> .row) {
    align-items: center;
  }
</style>
