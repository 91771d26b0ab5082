<script lang="ts">
  import { currentBasis } from '../../project/workflow/lookup';
  import { capitalise } from '../../report/format';
  import { responderSentence } from '../../report/sections/plan-phrases';
  import type { Rule } from '../../tables/patients/derivation';
  import { COMPARISON_SIGNS } from '../../tables/patients/describe-derivation';
  import { outcomePhrases } from '../../tables/patients/outcome-phrases';
  import { suggestVariables } from '../../tables/patients/suggestions';
  import { project } from '../state/project.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Choice from '../ui/Choice.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Section from '../ui/Section.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import type { RuleForm } from './rule-form';
  import ValuesField from './ValuesField.svelte';
  import VariableField from './VariableField.svelte';

  type Comparison = NonNullable<Rule['threshold']>['comparison'];

  let { rule, preview, change, outcome }: RuleForm & { outcome: string | undefined } = $props();
  const { noun, one, none } = $derived(outcomePhrases(outcome));
  const { plan } = $derived(currentBasis(project.state));
  const { variables, levels } = $derived(preview);

  const TESTS = [
    { value: 'values', label: 'One of some values' },
    ...Object.entries(COMPARISON_SIGNS).map(([value, sign]) => ({ value, label: `${sign} a threshold` })),
  ];
  const blanks = $derived([
    { value: 'non-responder', label: capitalise(none) },
    { value: 'responder', label: capitalise(one) },
    { value: 'excluded', label: 'Leave the patient out' },
  ] as const);

  function chooseTest(test: string): void {
    change({
      threshold: test === 'values' ? null : { comparison: test as Comparison, value: rule.threshold?.value ?? NaN },
    });
  }
</script>

<Section title={capitalise(noun)}>
  <p class="muted small">{responderSentence(plan)}</p>
  <div class="pair">
    <VariableField
      label="{capitalise(noun)} variable"
      {variables}
      suggested={suggestVariables(variables, 'response')}
      value={rule.response}
      onchange={(response) =>
        change({ response, responderValues: null, threshold: null, missing: undefined, blank: null })}
    />
    <SelectField
      label="{capitalise(one)} is"
      disabled={!rule.response}
      options={TESTS}
      value={rule.threshold?.comparison ?? 'values'}
      onchange={chooseTest}
    />
  </div>
  {#if rule.threshold}
    {@const { comparison, value } = rule.threshold}
    <div class="pair">
      <NumberField
        label="Threshold"
        {value}
        onchange={(typed) => change({ threshold: { comparison, value: typed } })}
      />
    </div>
  {:else if rule.response}
    <ValuesField
      label="Values that are {one}"
      levels={levels.response}
      values={rule.responderValues ?? []}
      onchange={(responderValues) => change({ responderValues })}
    />
    {#if !rule.responderValues?.length && levels.response}
      <Checkbox
        label="None of these: nobody had {one}"
        checked={rule.responderValues !== null}
        onchange={(nobody) => change({ responderValues: nobody ? [] : null })}
      />
    {/if}
  {/if}
  {#if levels.doubtful.length > 0 || rule.missing?.length}
    <ValuesField
      label="Values that are blanks"
      levels={levels.doubtful}
      values={rule.missing ?? []}
      onchange={(missing) => change({ missing: missing.length > 0 ? missing : undefined })}
    />
    {#if !rule.missing?.length && !rule.threshold}
      <Checkbox
        label="None of these: they mean {none}"
        checked={rule.missing !== undefined}
        onchange={(ticked) => change({ missing: ticked ? [] : undefined })}
      />
    {/if}
  {/if}
  {#if preview.blanks > 0}
    <Choice
      label="A blank means"
      options={blanks}
      hint={plan.decision.lowerIsBetter
        ? `Lower is better, so “${capitalise(none)}” gives these patients the good outcome.`
        : undefined}
      value={rule.blank}
      onchange={(blank) => change({ blank })}
    />
  {/if}
</Section>
