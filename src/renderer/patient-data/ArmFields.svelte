<script lang="ts">
  import { suggestVariables } from '../../tables/patients/suggestions';
  import Checkbox from '../ui/Checkbox.svelte';
  import Section from '../ui/Section.svelte';
  import type { RuleForm } from './rule-form';
  import ValuesField from './ValuesField.svelte';
  import VariableField from './VariableField.svelte';

  let { rule, preview, change, final }: RuleForm & { final: boolean } = $props();
  const { variables, levels } = $derived(preview);
</script>

<Section title="Arms">
  <div class="pair">
    <VariableField
      label="Arm variable"
      {variables}
      suggested={suggestVariables(variables, 'arm')}
      value={rule.arm}
      onchange={(arm) => change({ arm, control: [], treatment: [] })}
    />
    <VariableField
      label="Subject variable"
      none="None"
      {variables}
      suggested={suggestVariables(variables, 'subject')}
      value={rule.subject}
      onchange={(subject) => change({ subject })}
    />
  </div>
  {#if rule.arm}
    <ValuesField
      label="Control arm"
      levels={levels.arm}
      values={rule.control}
      onchange={(control) => change({ control })}
    />
    {#if final}
      <ValuesField
        label="Treatment arm"
        levels={levels.arm}
        values={rule.treatment}
        onchange={(treatment) => change({ treatment })}
      />
    {/if}
  {:else if !final}
    <Checkbox
      label="The file holds the control arm only"
      checked={rule.allControl}
      onchange={(allControl) => change({ allControl })}
    />
  {/if}
</Section>
