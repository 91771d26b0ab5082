<!-- Names and their values. An empty value is left out. -->
<script lang="ts">
  let { facts, stacked = false }: { facts: readonly (readonly [string, string])[]; stacked?: boolean } = $props();
</script>

<dl class:stacked>
  {#each facts.filter(([, value]) => value !== '') as [name, value], index (index)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(42%) minmax(0, 1fr);
    gap: 6px var(--space-4);
    font-size: var(--text-sm);
  }
  dd {
    white-space: pre-line;
  }
  .stacked {
    display: block;
  }
  .stacked dt:not(:first-child) {
    margin-top: var(--space-2);
  }
</style>
