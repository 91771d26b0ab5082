<!-- The new trial's value of one covariate. NaN stands for a value that is yet to be given. -->
<script lang="ts">
  import { levelKey, type Covariate, type CovariateValue, type History } from '../../engine/inputs/history';
  import { formatExact } from '../../core/format';
  import type { FieldProps } from '../ui/field';
  import NumberField from '../ui/NumberField.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import { historicalValues, levelsOf } from './covariate-range';

  interface Props extends FieldProps {
    history: History;
    covariate: Covariate;
    value: CovariateValue;
    onchange: (value: CovariateValue) => void;
  }

  let { history, covariate, value, onchange, ...field }: Props = $props();
  const values = $derived(historicalValues(history, covariate.name));
</script>

{#if covariate.kind === 'numeric'}
  {@const [min, max] = [Math.min(...values.map(Number)), Math.max(...values.map(Number))]}
  {@const outside = typeof value === 'number' && (value < min || value > max)}
  {@const range = values.length === 0 ? undefined : `${formatExact(min)} to ${formatExact(max)}`}
  <NumberField
    {...field}
    unit={covariate.unit}
    placeholder={field.error && range && `Historical range: ${range}`}
    hint={range && `${outside ? 'Outside the historical range of' : 'Historical range:'} ${range}`}
    value={typeof value === 'number' ? value : NaN}
    {onchange}
  />
{:else}
  {@const levels = levelsOf(values)}
  {@const chosen = levels.find((level) => typeof value === 'string' && levelKey(level) === levelKey(value))}
  <SelectField
    {...field}
    options={[
      ...(chosen
        ? []
        : [{ value: '', label: typeof value === 'string' ? `${value} (in no included trial)` : 'Choose…' }]),
      ...levels.map((level) => ({ value: level, label: level })),
    ]}
    value={chosen ?? ''}
    {onchange}
  />
{/if}
