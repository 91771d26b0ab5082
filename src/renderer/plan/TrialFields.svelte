<script lang="ts">
  import { ESTIMAND_PARTS, type Plan } from '../../project/schemas/plan';
  import { outcomeWords } from '../../project/workflow/outcome-words';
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
      ? 'The patients counted had a bad outcome, such as a relapse.'
      : 'The patients counted had a good outcome, such as a remission.'}
    value={form.plan.decision.lowerIsBetter ? 'lower' : 'higher'}
    onchange={(direction) => form.edit((plan) => (plan.decision.lowerIsBetter = direction === 'lower'))}
  />
  <TextField
    label="Word for an outcome"
    hint="Such as “exacerbation”. Screens and reports count {outcomeWords(form.plan).many}."
    placeholder={outcomeWords({ decision: form.plan.decision }).one}
    {disabled}
    value={form.plan.endpoint.word}
    error={form.error('endpoint.word')}
    onchange={(text) => form.edit((plan) => (plan.endpoint.word = text))}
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

<Section
  title="What is estimated"
  help="The reports print these. The app analyses the counts that you give it, so they must follow what you state here."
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
