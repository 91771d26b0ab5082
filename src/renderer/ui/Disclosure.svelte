<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** A few words on what is folded away, such as "2 changed". */
    note?: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, note, open = $bindable(false), children }: Props = $props();
</script>

<details bind:open>
  <summary>
    <ChevronRight size={14} aria-hidden="true" />
    {title}
    {#if note}<span class="muted small">{note}</span>{/if}
  </summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: 2px 0;
    border-radius: var(--radius);
    font-weight: 500;
    cursor: pointer;
  }
  summary:hover {
    color: var(--accent);
  }
  [open] > summary > :global(svg) {
    rotate: 90deg;
  }
  span {
    margin-left: auto;
    font-weight: 400;
  }
  div {
    padding-top: var(--space-2);
  }
</style>
