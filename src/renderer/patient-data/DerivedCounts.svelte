<script lang="ts">
  import type { Arm } from '../../engine/endpoints/endpoint';
  import type { Terms } from '../../presentation/endpoints/terms';
  import { capitalise, formatExact } from '../../core/format';
  import type { Derivation } from '../../tables/patients/derivation';
  import { outcomeOf } from '../../tables/patients/endpoints/registry';

  let { derivation, terms }: { derivation: Derivation; terms: Terms } = $props();

  function arm(data: Arm): string {
    const { observed, holdsEstimate } = terms.arm;
    const text = capitalise(terms.arm[outcomeOf(derivation).shown](data));
    return holdsEstimate ? text : `${text} (${terms.value.phrase(observed(data))})`;
  }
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
