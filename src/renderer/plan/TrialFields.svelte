<script lang="ts">
  import type { Plan } from '../../project/schemas/plan';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';

  let { form }: { form: PlanForm } = $props();
  const disabled = $derived(!form.editable);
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
  <TextField
    label="Endpoint name"
    {disabled}
    value={form.plan.endpoint.name}
    error={form.error('endpoint.name')}
    onchange={(text) => form.edit((plan) => (plan.endpoint.name = text))}
  />
  <Choice
    label="Direction"
    {disabled}
    options={[
      { value: 'higher', label: 'Higher is better' },
      { value: 'lower', label: 'Lower is better' },
    ]}
    hint={form.plan.decision.lowerIsBetter
      ? 'The patients counted as responders had a bad outcome, such as a relapse.'
      : 'The patients counted as responders had a good outcome, such as a remission.'}
    value={form.plan.decision.lowerIsBetter ? 'lower' : 'higher'}
    onchange={(direction) => form.edit((plan) => (plan.decision.lowerIsBetter = direction === 'lower'))}
  />
  <TextField
    label="Definition"
    multiline
    {disabled}
    value={form.plan.endpoint.definition}
    error={form.error('endpoint.definition')}
    onchange={(text) => form.edit((plan) => (plan.endpoint.definition = text))}
  />
</Section>
