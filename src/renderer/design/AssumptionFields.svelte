<!-- The numbers of one assumption, with who chose them and a way to ask for a fresh suggestion. -->
<script lang="ts">
  import { assumptionLabel, type Assumption } from '../../project/schemas/plan';
  import { originOf, suggestionDoubt, type Origin } from '../../project/workflow/assumptions';
  import type { Quantity } from '../../presentation/endpoints/quantity';
  import QuantityField from '../plan/QuantityField.svelte';
  import type { EngineTask } from '../state/engine-task.svelte';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import { setValueAt, valueAt } from '../state/sound-plan';
  import Button from '../ui/Button.svelte';

  interface Props {
    form: PlanForm;
    task: EngineTask<'resolveEvaluation'>;
    name: Assumption;
    /** One field without a key for a number, or one for each key of a pair. */
    fields: { key?: string; label: string; help?: string; hint?: string; quantity: Quantity }[];
  }

  const ORIGINS: Record<Origin, string> = {
    open: 'Chosen by the app, and not confirmed.',
    suggested: 'Suggested by the app.',
    entered: 'Entered by you.',
    unrecorded: 'Who chose it was not recorded.',
  };

  let { form, task, name, fields }: Props = $props();
  const shown = $derived(form.plan.evaluation[name] ?? task.reply?.output[name] ?? null);
  const doubt = $derived(suggestionDoubt(form, name));
  const pathOf = (key?: string): string[] => (key ? [name, key] : [name]);

  function errorAt(key?: string): string | undefined {
    const path = ['evaluation', ...pathOf(key)].join('.');
    return form.error(path) ?? task.error(path);
  }

  function store(value: unknown): void {
    form.edit((plan) => {
      setValueAt(plan.evaluation, [name], value);
      plan.suggestions[name] = null;
    });
  }

  function set(key: string | undefined, value: number): void {
    const blank = Object.fromEntries(fields.map((field) => [field.key, NaN]));
    store(key ? { ...blank, ...(shown as object | null), [key]: value } : value);
  }
</script>

<div class="assumption">
  <div class:pair={fields.length > 1}>
    {#each fields as { key, ...field }, index (index)}
      <QuantityField
        {...field}
        disabled={!form.editable}
        value={(valueAt({ [name]: shown }, pathOf(key)) as number | undefined) ?? null}
        error={errorAt(key) ?? (index === 0 ? errorAt() : undefined)}
        onchange={(value) => set(key, value)}
      />
    {/each}
  </div>
  {#if shown !== null}
    <div class="origin">
      <p class={doubt ? 'doubt' : 'muted'}>{doubt ? `Suggested ${doubt}.` : ORIGINS[originOf(form.plan, name)]}</p>
      {#if form.editable}
        <Button
          small
          variant="ghost"
          label="Suggest a new {assumptionLabel(form.plan, name).toLowerCase()}"
          onclick={() => store(null)}
        >
          Suggest
        </Button>
      {/if}
    </div>
  {/if}
</div>

<style>
  .origin {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    margin-top: 2px;
  }
  p {
    font-size: var(--text-xs);
  }
  .doubt {
    color: var(--warning);
    font-weight: 500;
  }
</style>
