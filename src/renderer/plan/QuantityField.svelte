<!-- The field for a value or an effect, in the form in which people state it: a percentage, a measurement or a ratio. -->
<script lang="ts">
  import type { Quantity } from '../../presentation/endpoints/quantity';
  import type { FieldProps } from '../ui/field';
  import NumberField from '../ui/NumberField.svelte';

  interface Props extends FieldProps {
    quantity: Quantity;
    /** As the engine holds it. */
    value: number | null;
    onchange: (value: number) => void;
  }

  let { quantity, value, onchange, error, ...field }: Props = $props();
  const { kind, unit, shown, read } = $derived(quantity.field);
  let typed = $state<number | null>(null);

  /** Only a number that is held as its log can fail to be read. */
  const held = (number: number): number => (Number.isFinite(read(number)) ? read(number) : NaN);
  const isAsTyped = $derived(typed !== null && Object.is(held(typed), value));
  const refusal = $derived(
    isAsTyped && Number.isNaN(value) && !Number.isNaN(typed) ? 'Type a number above 0.' : undefined,
  );

  /** A suggestion that is round as a log has endless digits once it is converted. */
  function stated(stored: number): number {
    const number = shown(stored);
    return number === stored || Number(number.toPrecision(8)) === number ? number : Number(number.toPrecision(4));
  }

  function type(number: number): void {
    typed = number;
    onchange(held(number));
  }
</script>

<NumberField
  {...field}
  {kind}
  unit={kind === 'percent' && unit !== '%' ? `% ${unit}` : unit}
  value={isAsTyped ? typed : value === null ? null : stated(value)}
  error={refusal ?? error}
  onchange={type}
/>
