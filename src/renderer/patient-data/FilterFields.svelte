<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { suggestVariables } from '../../tables/patients/suggestions';
  import Button from '../ui/Button.svelte';
  import Section from '../ui/Section.svelte';
  import type { RuleForm } from './rule-form';
  import ValuesField from './ValuesField.svelte';
  import VariableField from './VariableField.svelte';

  let { rule, preview, change }: RuleForm = $props();
  const { variables, levels } = $derived(preview);
  const suggested = $derived(
    (['population', 'parameter', 'visit', 'record'] as const).flatMap((use) => suggestVariables(variables, use)),
  );
</script>

<Section title="Population, parameter and visit">
  {#snippet actions()}
    <Button
      small
      variant="ghost"
      icon={Plus}
      onclick={() => change({ filters: [...rule.filters, { variable: '', values: [] }] })}
    >
      Add filter
    </Button>
  {/snippet}
  {#each rule.filters as { variable, values }, index (index)}
    <div class="pair">
      <VariableField
        label="Filter {index + 1}"
        {variables}
        {suggested}
        value={variable}
        onchange={(name) => change({ filters: rule.filters.with(index, { variable: name ?? '', values: [] }) })}
      />
      <div class="kept">
        <ValuesField
          label={variable ? `Keep ${variable}` : 'Keep'}
          levels={index < levels.filters.length ? levels.filters[index] : []}
          {values}
          onchange={(kept) => change({ filters: rule.filters.with(index, { variable, values: kept }) })}
        />
        <Button
          small
          variant="ghost"
          icon={X}
          label="Remove filter {index + 1}"
          onclick={() => change({ filters: rule.filters.toSpliced(index, 1) })}
        />
      </div>
    </div>
  {:else}
    <p class="muted small">No filter: every row of the chosen arms counts.</p>
  {/each}
</Section>

<style>
  .kept {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
  }
</style>
