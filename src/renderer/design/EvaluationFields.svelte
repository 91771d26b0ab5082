<script lang="ts">
  import { METHODS, type Method } from '../../engine/inputs/model';
  import { METHOD_DESCRIPTIONS, METHOD_LABELS } from '../../report/labels';
  import type { EngineTask } from '../state/engine-task.svelte';
  import { planEditor } from '../state/plan-editor.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Section from '../ui/Section.svelte';
  import AutomaticPair from './AutomaticPair.svelte';
  import OptionalRate from './OptionalRate.svelte';

  let { task }: { task: EngineTask<'resolveEvaluation'> } = $props();
  const { evaluation, model } = $derived(planEditor.plan);
  const resolved = $derived(task.reply?.output);
  const error = (path: string): string | undefined => planEditor.error(path) ?? task.error(path);

  function compare(method: Method, wanted: boolean): void {
    planEditor.edit((plan) => {
      plan.evaluation.comparators = METHODS.filter((m) => (m === method ? wanted : evaluation.comparators.includes(m)));
    });
  }
</script>

<Section title="Assumptions" help="These say how the design is judged. None of them changes an analysis.">
  <div class="pair">
    <OptionalRate
      label="Control rate"
      help="The true control rate at which power and the mean size are stated. Left empty, it is the history’s prediction."
      value={evaluation.assumedControl}
      automatic={resolved?.assumedControl}
      error={error('evaluation.assumedControl')}
      onchange={(rate) => planEditor.edit((plan) => (plan.evaluation.assumedControl = rate))}
    />
    <OptionalRate
      label="Effect for power"
      unit="pts"
      help="The true benefit, in percentage points. Left empty, it is one that a trial of this size can detect, and it moves with the size: type the effect that matters clinically."
      value={evaluation.effect}
      automatic={resolved?.effect}
      error={error('evaluation.effect')}
      onchange={(effect) => planEditor.edit((plan) => (plan.evaluation.effect = effect))}
    />
  </div>
  <AutomaticPair
    name="range"
    fields={[
      {
        key: 'from',
        label: 'Lowest rate',
        help: 'The true control rates that you find plausible. The worst type I error is sought between them.',
      },
      { key: 'to', label: 'Highest rate' },
    ]}
    resolved={resolved?.range}
    reset="Choose the range automatically"
    {error}
  />
</Section>

<Section
  title="Comparators"
  help={METHODS.filter((method) => method !== model.method)
    .map((method) => METHOD_DESCRIPTIONS[method])
    .join(' ')}
>
  <div class="pair">
    {#each METHODS.filter((method) => method !== model.method) as method (method)}
      <Checkbox
        label={METHOD_LABELS[method]}
        disabled={!planEditor.editable}
        checked={evaluation.comparators.includes(method)}
        onchange={(checked) => compare(method, checked)}
      />
    {/each}
  </div>
</Section>
