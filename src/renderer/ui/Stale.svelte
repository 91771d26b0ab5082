<!-- Fades a result that is about to be replaced. The short delay keeps a quick update from flickering. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { stale, children }: { stale: boolean; children: Snippet } = $props();
</script>

<div class="stack" class:stale inert={stale} aria-busy={stale}>{@render children()}</div>

<style>
  .stale {
    opacity: 0.25;
    transition: opacity 80ms 70ms;
  }
</style>
