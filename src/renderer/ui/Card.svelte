<!-- One result: an optional title, its sentence, then charts and tables. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Help from './Help.svelte';

  interface Props {
    title?: string;
    help?: string;
    /** The result in one plain sentence, set large. */
    headline?: string;
    /** Supporting sentences. */
    text?: string | readonly string[];
    children?: Snippet;
    actions?: Snippet;
  }

  let { title, help, headline, text = [], children, actions }: Props = $props();
</script>

<section class="stack">
  {#if title}
    <div class="head">
      <h2 class:eyebrow={headline}>{title}</h2>
      {#if help}<Help about={title} text={help} />{/if}
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </div>
  {/if}
  {#if headline}<p class="headline">{headline}</p>{/if}
  {#each [text].flat() as sentence, index (index)}<p class="text">{sentence}</p>{/each}
  {@render children?.()}
</section>

<style>
  section {
    padding: var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .head {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  h2 {
    min-width: 0;
  }
  .eyebrow {
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
  }
  .row {
    margin-left: auto;
    padding-left: var(--space-2);
  }
  .headline {
    font-size: var(--text-xl);
    font-weight: 600;
    letter-spacing: -0.015em;
    line-height: 1.3;
  }
  .text {
    max-width: 100ch;
  }
  p:not(:first-child) {
    margin-top: -6px;
  }
</style>
