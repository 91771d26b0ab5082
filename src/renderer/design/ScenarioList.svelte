<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { MOST_SCENARIOS, type ResolvedEvaluation, type Scenario } from '../../engine/inputs/evaluation';
  import { termsOf } from '../../presentation/endpoints/registry';
  import { scenarioTruth } from '../../presentation/results/scenario-cases';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import { toasts } from '../ui/toasts.svelte';
  import ScenarioDialog from './ScenarioDialog.svelte';

  interface Props {
    form: PlanForm;
    resolved: ResolvedEvaluation | null;
    /** The scenarios in the table below: the standard ones while the plan names none. */
    evaluated: Scenario[];
  }

  let { form, resolved, evaluated }: Props = $props();
  let editing = $state.raw<{ index: number; scenario: Scenario } | null>(null);
  const { scenarios } = $derived(form.plan.evaluation);
  const terms = $derived(termsOf(form.plan));

  function store(list: Scenario[]): void {
    form.edit((plan) => (plan.evaluation.scenarios = list));
  }

  function add(): void {
    const name = `Scenario ${scenarios.length + 1}`;
    const scenario = { name, trueControl: resolved?.assumedControl ?? NaN, trueEffect: 0, covariates: {} };
    editing = { index: scenarios.length, scenario };
  }

  function remove(index: number): void {
    const removed = scenarios[index];
    store(scenarios.toSpliced(index, 1));
    const run = (): void => {
      if (form.editable) store(scenarios.toSpliced(index, 0, removed));
    };
    toasts.show(`Removed the scenario "${removed.name}".`, 'success', { label: 'Undo', run });
  }
</script>

<Card
  title="The plan’s scenarios"
  text={scenarios.length === 0
    ? `The plan names none, so a standard set around the assumed control ${terms.noun} is shown.`
    : undefined}
>
  {#snippet actions()}
    {#if form.editable}
      {#if scenarios.length === 0 && evaluated.length > 0}
        <Button small onclick={() => store(evaluated)}>Keep the standard set</Button>
      {/if}
      <Button small icon={Plus} disabled={scenarios.length >= MOST_SCENARIOS} onclick={add}>Add a scenario…</Button>
    {/if}
  {/snippet}
  {#if scenarios.length > 0}
    <ul>
      {#each scenarios as scenario, index (index)}
        <li class="row">
          <span><strong>{scenario.name}:</strong> <span class="muted">{scenarioTruth(scenario, terms)}</span></span>
          {#if form.editable}
            <Button
              variant="ghost"
              small
              icon={Pencil}
              label="Edit {scenario.name}"
              onclick={() => (editing = { index, scenario })}
            />
            <Button variant="ghost" small icon={Trash} label="Remove {scenario.name}" onclick={() => remove(index)} />
          {/if}
        </li>
      {/each}
    </ul>
  {/if}
</Card>

{#if editing}
  {@const { index, scenario } = editing}
  <ScenarioDialog
    {form}
    {scenario}
    onsave={(saved) => store(scenarios.toSpliced(index, 1, saved))}
    onclose={() => (editing = null)}
  />
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    flex-wrap: nowrap;
    min-height: 30px;
    border-top: 1px solid var(--border);
  }
  li > span {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
