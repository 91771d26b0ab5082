<!-- A row of key figures. -->
<script lang="ts">
  import Help from './Help.svelte';
  import type { Stat } from './stat';

  let { items }: { items: readonly Stat[] } = $props();
</script>

<dl>
  {#each items as { label, value, note, help } (label)}
    <div>
      <dt class="muted">
        {label}
        {#if help}<Help about={label} text={help} />{/if}
      </dt>
      <dd class="value figures">{value}</dd>
      {#if note}<dd class="muted">{note}</dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(124px, 1fr));
    gap: var(--space-2);
    font-size: var(--text-xs);
  }
  div {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  dt {
    min-height: 19px;
  }
  .value {
    font-size: var(--text-xl);
    font-weight: 600;
    line-height: 1.3;
  }
</style>
