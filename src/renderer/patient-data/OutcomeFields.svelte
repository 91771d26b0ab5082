<script lang="ts">
  import type { Form, FormField } from '../../tables/patients/form';
  import Checkbox from '../ui/Checkbox.svelte';
  import Choice from '../ui/Choice.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Section from '../ui/Section.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import type { RuleForm } from './rule-form';
  import ValuesField from './ValuesField.svelte';
  import VariableField from './VariableField.svelte';

  /** `about` is what the plan says of the outcome. */
  let { form, about, preview, change }: Omit<RuleForm, 'rule'> & { form: Form; about: string } = $props();
</script>

{#snippet input(field: FormField)}
  {@const { label, hint } = field}
  {#if field.kind === 'variable'}
    <VariableField
      {label}
      variables={preview.variables}
      suggested={field.suggested}
      value={field.value}
      onchange={(name) => change(field.change(name))}
    />
  {:else if field.kind === 'select'}
    <SelectField
      {label}
      {hint}
      disabled={field.disabled}
      options={field.options}
      value={field.value}
      onchange={(value) => change(field.change(value))}
    />
  {:else if field.kind === 'choice'}
    <Choice
      {label}
      {hint}
      options={field.options}
      value={field.value}
      onchange={(value) => change(field.change(value))}
    />
  {:else if field.kind === 'values'}
    <ValuesField
      {label}
      levels={field.levels}
      values={field.value}
      onchange={(values) => change(field.change(values))}
    />
  {:else if field.kind === 'number'}
    <NumberField {label} {hint} value={field.value} onchange={(typed) => change(field.change(typed))} />
  {:else}
    <Checkbox {label} checked={field.value} onchange={(ticked) => change(field.change(ticked))} />
  {/if}
{/snippet}

<Section title={form.title}>
  <p class="muted small">{about}</p>
  {#each form.rows as row (Array.isArray(row) ? row[0].label : row.label)}
    {#if Array.isArray(row)}
      <div class="pair">
        {#each row as field (field.label)}{@render input(field)}{/each}
      </div>
    {:else}
      {@render input(row)}
    {/if}
  {/each}
</Section>
