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
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
    font-size: var(--text-xs);
  }
  div {
    flex: 1 1 auto;
    min-width: 104px;
    max-width: 260px;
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
