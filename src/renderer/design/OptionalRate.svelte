<!-- A percentage that the engine chooses while the field is empty. Its choice shows as the placeholder. -->
<script lang="ts">
  import { formatSetting } from '../../report/format';
  import { planEditor } from '../state/plan-editor.svelte';
  import type { FieldProps } from '../ui/field';
  import NumberField from '../ui/NumberField.svelte';

  interface Props extends FieldProps {
    value: number | null;
    automatic: number | undefined;
    unit?: string;
    onchange: (value: number | null) => void;
  }

  let { automatic, onchange, ...field }: Props = $props();
</script>

<NumberField
  {...field}
  kind="percent"
  disabled={!planEditor.editable}
  placeholder={automatic === undefined ? 'auto' : `${formatSetting(automatic).slice(0, -1)} (auto)`}
  {onchange}
  onclear={() => onchange(null)}
/>
