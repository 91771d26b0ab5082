<!-- Two percentages that the plan sets together, or leaves to the engine. -->
<script lang="ts">
  import { planEditor } from '../state/plan-editor.svelte';
  import { setValueAt, valueAt } from '../state/sound-plan';
  import Button from '../ui/Button.svelte';
  import NumberField from '../ui/NumberField.svelte';

  type Pair = Record<string, number>;

  interface Props {
    /** Within the plan's evaluation. */
    name: 'range' | 'designPrior';
    fields: { key: string; label: string; help?: string; unit?: string }[];
    /** What the engine uses at present. */
    resolved: Pair | undefined;
    reset: string;
    /** The engine's fault with a path, beyond the plan's own. */
    error?: (path: string) => string | undefined;
  }

  let { name, fields, resolved, reset, error }: Props = $props();
  const stored = $derived(valueAt(planEditor.plan.evaluation, [name]) as Pair | null);
  const shown = $derived(stored ?? resolved);
  const errorAt = (path: string): string | undefined => planEditor.error(path) ?? error?.(path);

  function store(pair: Pair | null): void {
    planEditor.edit((plan) => setValueAt(plan.evaluation, [name], pair));
  }

  function set(key: string, value: number): void {
    store({ ...Object.fromEntries(fields.map((field) => [field.key, NaN])), ...shown, [key]: value });
  }
</script>

<div class="pair">
  {#each fields as { key, ...field }, index (key)}
    <NumberField
      {...field}
      kind="percent"
      disabled={!planEditor.editable}
      value={shown?.[key] ?? null}
      hint={stored === null && index === 0 ? 'Chosen automatically.' : undefined}
      error={errorAt(`evaluation.${name}.${key}`) ?? (index === 0 ? errorAt(`evaluation.${name}`) : undefined)}
      onchange={(value) => set(key, value)}
    />
  {/each}
</div>
{#if stored !== null && planEditor.editable}
  <div><Button small onclick={() => store(null)}>{reset}</Button></div>
{/if}
