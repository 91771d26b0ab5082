<script lang="ts">
  import { JUSTIFICATIONS, type Justifications } from '../../project/schemas/plan';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Section from '../ui/Section.svelte';
  import TextField from '../ui/TextField.svelte';

  let { form }: { form: PlanForm } = $props();
  const keys = Object.keys(JUSTIFICATIONS) as (keyof Justifications)[];
</script>

<Section title="Justifications" help="A regulatory reviewer looks for each of these. They are printed in the reports.">
  {#each keys as key (key)}
    <TextField
      label={JUSTIFICATIONS[key].label}
      hint={JUSTIFICATIONS[key].question}
      multiline
      disabled={!form.editable}
      value={form.plan.justifications[key]}
      error={form.error(`justifications.${key}`)}
      onchange={(text) => form.edit((plan) => (plan.justifications[key] = text))}
    />
  {/each}
</Section>
