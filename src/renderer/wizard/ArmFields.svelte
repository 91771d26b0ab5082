<!-- An arm's numbers, as its endpoint describes them. -->
<script lang="ts">
  import type { EntryField } from '../../project/endpoints/endpoint';
  import type { TypedArm } from '../../project/schemas/drafts';
  import type { Plan } from '../../project/schemas/plan';
  import { ARM_LABELS, chosenField, entryOf, withField, type ArmName } from '../../project/workflow/typed-arm';
  import { capitalise } from '../../core/format';
  import Choice from '../ui/Choice.svelte';
  import NumberField from '../ui/NumberField.svelte';

  interface Props {
    arm: ArmName;
    /** Opens each label, as in "Control responders". */
    label?: string;
    plan: Plan;
    typed: TypedArm;
    error: (key: string) => string | undefined;
    onchange: (typed: TypedArm) => void;
  }

  let { arm, label = ARM_LABELS[arm], plan, typed, error, onchange }: Props = $props();
  const { slots } = $derived(entryOf(plan));

  const set = (key: string, value: number | null): void => onchange(withField(plan, typed, key, value));
  const valueOf = (slot: EntryField[]): number | null => typed[chosenField(slot, typed).key] ?? null;
</script>

<div class="pair">
  {#each slots as slot (slot[0].key)}
    {@const { key, name, kind, unit, hint } = chosenField(slot, typed)}
    <NumberField
      label="{label} {name}"
      {kind}
      {unit}
      {hint}
      value={valueOf(slot)}
      error={error(key)}
      onchange={(value) => set(key, value)}
      onclear={() => set(key, null)}
    />
  {/each}
  {#each slots.filter((slot) => slot.length > 1) as slot (slot[0].key)}
    <!-- The number stays, since the choice says what it is and converts nothing. -->
    <Choice
      label="Given as"
      options={slot.map(({ key, name }) => ({ value: key, label: capitalise(name) }))}
      value={chosenField(slot, typed).key}
      onchange={(key) => set(key, valueOf(slot))}
    />
  {/each}
</div>
