<script lang="ts">
  import type { Counts } from '../../engine/inputs/counts';
  import { formatCounts, formatExact, formatRate } from '../../report/format';
  import type { Derivation } from '../../tables/patients/derivation';

  let { derivation }: { derivation: Derivation } = $props();

  const arm = (counts: Counts): string =>
    `${formatCounts(counts)} (${formatRate(counts.responders / counts.patients)})`;
  const lines = $derived([
    ['Control', arm(derivation.control)],
    ...(derivation.treatment ? [['Treatment', arm(derivation.treatment)]] : []),
    ...Object.entries(derivation.covariates).map(([name, value]) => [name, formatExact(value)]),
  ]);
</script>

<dl class="figures">
  {#each lines as [label, value], index (index)}
    <div>
      <dt class="muted small">{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    gap: var(--space-2);
  }
  dd {
    font-size: var(--text-xl);
    font-weight: 600;
  }
</style>
