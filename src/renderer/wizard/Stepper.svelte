<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { PAGES } from './draft-editor.svelte';

  let { page, furthest, ongo }: { page: number; furthest: number; ongo: (page: number) => void } = $props();
</script>

<nav aria-label="Pages of the wizard">
  <ol>
    {#each PAGES as name, index (name)}
      <li>
        <button
          type="button"
          aria-current={index === page ? 'step' : undefined}
          disabled={index > furthest}
          onclick={() => ongo(index)}
        >
          <span class:done={index < page} aria-hidden="true">
            {#if index < page}<Check size={11} strokeWidth={3} />{:else}{index + 1}{/if}
          </span>
          {name}
        </button>
      </li>
    {/each}
  </ol>
</nav>

<style>
  ol,
  li,
  button {
    display: flex;
    align-items: center;
  }
  ol {
    margin: 0;
    padding: 0;
  }
  li:not(:first-child)::before {
    content: '';
    width: 16px;
    border-top: 1px solid var(--border-strong);
  }
  button {
    gap: 6px;
    padding: var(--space-1) var(--space-2);
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
  }
  button:enabled:hover {
    background: var(--hover);
    cursor: pointer;
  }
  span {
    display: grid;
    place-items: center;
    width: 19px;
    height: 19px;
    border: 1px solid var(--border-strong);
    border-radius: 50%;
    font-size: 11px;
  }
  .done {
    border-color: transparent;
    background: var(--accent-soft);
    color: var(--accent);
  }
  button[aria-current] {
    color: var(--text);
  }
  [aria-current] span {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
