<script lang="ts">
  import { RULES } from '../../engine/inputs/design';
  import { ruleLabel } from '../../report/labels';
  import { GLOSSARY } from '../help/glossary';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Section from '../ui/Section.svelte';
  import PlanNumber from './PlanNumber.svelte';

  let { form }: { form: PlanForm } = $props();
  const { decision } = $derived(form.plan);
  const sound = $derived(['delta0', 'qPositive', 'qClinical'].every((key) => !form.error(`decision.${key}`)));
</script>

<Section title="Decision rule" help={GLOSSARY.effect.text}>
  <Choice
    label="Primary rule"
    disabled={!form.editable}
    options={RULES.map((rule) => ({ value: rule, label: rule === 'positive' ? 'Any benefit' : 'Margin' }))}
    hint={sound ? `The trial succeeds when ${ruleLabel(decision.primaryRule, decision)}.` : undefined}
    value={decision.primaryRule}
    onchange={(rule) => form.edit((plan) => (plan.decision.primaryRule = rule))}
  />
  <PlanNumber
    {form}
    path="decision.delta0"
    kind="percent"
    unit="% points"
    label="Clinical margin δ₀"
    help={GLOSSARY.clinicalMargin.text}
  />
  <div class="pair">
    <PlanNumber
      {form}
      path="decision.qPositive"
      kind="percent"
      label="q for any benefit"
      help={GLOSSARY.threshold.text}
    />
    <PlanNumber {form} path="decision.qClinical" kind="percent" label="q for the margin" />
  </div>
</Section>
