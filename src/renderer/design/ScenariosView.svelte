<script lang="ts">
  import type { ResolvedEvaluation } from '../../engine/inputs/evaluation';
  import { designInput } from '../../project/workflow/engine-input';
  import { controlCases } from '../../presentation/results/scenario-cases';
  import {
    scenariosFinding,
    scenarioWeightsFinding,
    sizeDistributionFinding,
  } from '../../presentation/results/scenarios';
  import { engineTask } from '../state/engine-task.svelte';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import { planTerms } from '../plan/plan-terms';
  import FindingView from '../ui/FindingView.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import TaskResult from '../ui/TaskResult.svelte';
  import ScenarioList from './ScenarioList.svelte';

  let { form, resolved }: { form: PlanForm; resolved: ResolvedEvaluation | null } = $props();
  let chosen = $state(0);
  const task = engineTask('scenarioTable', () => designInput(form));
</script>

<ScenarioList {form} {resolved} evaluated={task.result?.rows.map(({ scenario }) => scenario) ?? []} />
<TaskResult {task} label="Evaluating the scenarios">
  {#snippet children(table, input)}
    {@const terms = planTerms(form, input)}
    {@const cases = controlCases(table, terms)}
    {@const index = Math.min(chosen, cases.length - 1)}
    {@const summary = scenariosFinding(table, input.decision, terms)}
    {@const weights = scenarioWeightsFinding(table, terms)}
    {@const sizes = sizeDistributionFinding(table, input.design.nMax, terms, index)}
    {#if summary}<FindingView finding={summary} lead />{/if}
    {#if weights}<FindingView finding={weights} />{/if}
    {#if sizes}
      <FindingView finding={sizes}>
        <SelectField
          label="Scenario shown"
          options={cases.map(({ label }, row) => ({ value: String(row), label }))}
          value={String(index)}
          onchange={(row) => (chosen = Number(row))}
        />
      </FindingView>
    {/if}
  {/snippet}
</TaskResult>
