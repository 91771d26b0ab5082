<!-- The frame of a chart or table: its title, its tools and a note. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Shown in place of a title that would repeat the heading above it. */
    caption?: string;
    note?: string;
    tools: Snippet;
    children: Snippet;
  }

  let { title, caption, note, tools, children }: Props = $props();
</script>

<figure aria-label={title}>
  <div class="head">
    {#if caption}<span class="muted">{caption}</span>{:else}<strong>{title}</strong>{/if}
    {@render tools()}
  </div>
  {@render children()}
  {#if note}<p class="muted">{note}</p>{/if}
</figure>

<style>
  figure {
    min-width: 0;
  }
  .head {
    display: flex;
    align-items: center;
  }
  strong,
  span {
    flex: 1;
    min-width: 0;
    font-size: var(--text-sm);
  }
  p {
    margin-top: var(--space-1);
    font-size: var(--text-xs);
  }
</style>
