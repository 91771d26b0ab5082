<script lang="ts">
  import type { VariableDescription } from '../../tables/patients/patient-preview';
  import type { FieldProps } from '../ui/field';
  import SelectField from '../ui/SelectField.svelte';

  interface Props extends FieldProps {
    variables: VariableDescription[];
    /** Listed first. */
    suggested?: string[];
    /** What choosing no variable is called. */
    none?: string;
    value: string | null;
    onchange: (name: string | null) => void;
  }

  let { variables, suggested = [], none = 'Choose…', value, onchange, ...field }: Props = $props();

  const options = $derived.by(() => {
    const labels = new Map(variables.map(({ name, label }) => [name, label]));
    const names = new Set([...suggested, ...labels.keys(), ...(value ? [value] : [])]);
    const named = [...names].map((name) => ({
      value: name,
      label: labels.get(name) ? `${name} · ${labels.get(name)}` : name,
    }));
    return [{ value: '', label: none }, ...named];
  });
</script>

<SelectField {...field} {options} value={value ?? ''} onchange={(name) => onchange(name || null)} />
