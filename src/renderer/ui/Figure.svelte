<!-- The frame of a chart or table: its title, its tools and a note. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, note, tools, children }: { title: string; note?: string; tools: Snippet; children: Snippet } = $props();
  const id = $props.id();
</script>

<figure aria-labelledby={id}>
  <div class="head">
    <strong {id}>{title}</strong>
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
  strong {
    flex: 1;
    min-width: 0;
    font-size: var(--text-sm);
  }
  p {
    margin-top: var(--space-1);
    font-size: var(--text-xs);
  }
</style>
