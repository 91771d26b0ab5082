<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TONES, type Tone } from './tone';

  let { tone, children }: { tone?: Tone; children: Snippet } = $props();
</script>

<span style:color={tone && TONES[tone].colour} style:background={tone && TONES[tone].background}>
  {@render children()}
</span>

<style>
  span {
    display: inline-block;
    padding: 1px var(--space-2);
    border-radius: 10px;
    background: var(--hover);
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 550;
    white-space: nowrap;
  }
</style>
