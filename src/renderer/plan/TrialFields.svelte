<script lang="ts">
  import { ESTIMAND_PARTS, type Plan } from '../../project/schemas/plan';
  import { termsOf } from '../../presentation/endpoints/registry';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';
  import { setDirection } from './direction';
  import EndpointKind from './EndpointKind.svelte';

  let { form }: { form: PlanForm } = $props();
  const disabled = $derived(!form.editable);
  const terms = $derived(termsOf(form.plan));
</script>

{#snippet identity(key: keyof Plan['identity'], label: string)}
  <TextField
    {label}
    {disabled}
    value={form.plan.identity[key]}
    error={form.error(`identity.${key}`)}
    onchange={(text) => form.edit((plan) => (plan.identity[key] = text))}
  />
{/snippet}

<Section title="Trial">
  {@render identity('title', 'Title')}
  <div class="pair">
    {@render identity('protocol', 'Protocol number')}
    {@render identity('sponsor', 'Sponsor')}
  </div>
  {@render identity('indication', 'Indication')}
  {@render identity('treatment', 'Treatment arm')}
  {@render identity('control', 'Control arm')}
</Section>

<Section title="Endpoint">
  <EndpointKind />
  <TextField
    label="Endpoint name"
    {disabled}
    value={form.plan.endpoint.name}
    error={form.error('endpoint.name')}
    onchange={(text) => form.edit((plan) => (plan.endpoint.name = text))}
  />
  {#if terms.design.unit}
    <TextField
      {...terms.design.unit}
      {disabled}
      value={form.plan.endpoint.unit}
      error={form.error('endpoint.unit')}
      onchange={(text) => form.edit((plan) => (plan.endpoint.unit = text))}
    />
  {/if}
  <Choice
    label="Direction"
    {disabled}
    options={[
      { value: 'higher', label: 'Higher is better' },
      { value: 'lower', label: 'Lower is better' },
    ]}
    hint={terms.design.directionHint}
    value={form.plan.decision.lowerIsBetter ? 'lower' : 'higher'}
    onchange={(direction) => form.edit((plan) => setDirection(plan, direction === 'lower'))}
  />
  {#if !terms.arm.isContinuous}
    <TextField
      label="Word for an outcome"
      hint="Such as “exacerbation”. Screens and reports count {terms.words.many}."
      placeholder={termsOf({ model: form.plan.model, decision: form.plan.decision }).words.one}
      {disabled}
      value={form.plan.endpoint.word}
      error={form.error('endpoint.word')}
      onchange={(text) => form.edit((plan) => (plan.endpoint.word = text))}
    />
  {/if}
  <TextField
    label="Definition"
    multiline
    {disabled}
    value={form.plan.endpoint.definition}
    error={form.error('endpoint.definition')}
    onchange={(text) => form.edit((plan) => (plan.endpoint.definition = text))}
  />
</Section>

<Section
  title="What is estimated"
  help="The reports print these. The app analyses the summaries that you give it, so they must follow what you state here."
>
  {#each ESTIMAND_PARTS as { key, label, question } (key)}
    <TextField
      {label}
      hint={question}
      multiline
      {disabled}
      value={form.plan.estimand[key]}
      error={form.error(`estimand.${key}`)}
      onchange={(text) => form.edit((plan) => (plan.estimand[key] = text))}
    />
  {/each}
</Section>
