<!-- A titled group of inputs. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Help from './Help.svelte';

  let { title, help, children, actions }: { title: string; help?: string; children: Snippet; actions?: Snippet } =
    $props();
</script>

<section class="stack">
  <div class="head">
    <h2>{title}</h2>
    {#if help}<Help about={title} text={help} />{/if}
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </div>
  {@render children()}
</section>

<style>
  section:not(:first-child) {
    margin-top: var(--space-1);
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
  .head {
    display: flex;
    align-items: center;
    gap: 2px;
    margin-bottom: calc(-1 * var(--space-1));
  }
  h2 {
    color: var(--text-muted);
    font-size: var(--text-xs);
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .row {
    margin-left: auto;
  }
</style>
