<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';
  import type { Option } from './field';

  interface Props {
    label: string;
    tabs: readonly Option<Value>[];
    value: Value;
    /** The tabs that hide a field in need of correcting. */
    faulty?: readonly Value[];
    /** The selected tab's content. */
    children: Snippet;
  }

  let { label, tabs, value = $bindable(), faulty = [], children }: Props = $props();
  const id = $props.id();

  function move(event: KeyboardEvent, from: number): void {
    const to = { ArrowRight: from + 1, ArrowLeft: from - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    value = tabs[(to + tabs.length) % tabs.length].value;
    document.getElementById(`${id}-${value}`)?.focus();
  }
</script>

<div class="stack">
  <div role="tablist" aria-label={label}>
    {#each tabs as tab, index (tab.value)}
      <button
        type="button"
        role="tab"
        id="{id}-{tab.value}"
        aria-selected={tab.value === value}
        aria-controls={id}
        class:faulty={faulty.includes(tab.value)}
        title={faulty.includes(tab.value) ? 'A field here needs correcting' : undefined}
        tabindex={tab.value === value ? 0 : -1}
        onclick={() => (value = tab.value)}
        onkeydown={(event) => move(event, index)}
      >
        {tab.label}
      </button>
    {/each}
  </div>
  <div {id} class="stack" role="tabpanel" aria-labelledby="{id}-{value}">{@render children()}</div>
</div>

<style>
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    box-shadow: inset 0 -1px var(--border);
  }
  button {
    padding: 6px 1px;
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    cursor: pointer;
  }
  button:hover {
    color: var(--text);
  }
  .faulty::after {
    content: '!' / '';
    margin-left: 3px;
    color: var(--danger);
    font-weight: 700;
  }
  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
</style>
