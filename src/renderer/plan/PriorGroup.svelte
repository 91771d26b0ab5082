<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { priorsSchema, type Priors } from '../../engine/inputs/model';
  import type { PlanForm } from '../state/plan-editor.svelte';
  import { setValueAt, valueAt } from '../state/sound-plan';
  import Button from '../ui/Button.svelte';
  import Disclosure from '../ui/Disclosure.svelte';
  import Notice from '../ui/Notice.svelte';
  import PlanNumber from './PlanNumber.svelte';
  import { PRIOR_FIELDS, PRIOR_TITLES } from './prior-fields';

  let { form, group }: { form: PlanForm; group: keyof Priors } = $props();
  const defaults = $derived(priorsSchema.parse({})[group]);
  const fields = $derived(PRIOR_FIELDS[group]);
  const changed = $derived(
    fields
      .map(({ path }) => path.split('.'))
      .filter((path) => valueAt(form.plan.model.priors[group], path) !== valueAt(defaults, path)).length,
  );
  const sumError = $derived(form.error(`model.priors.${group}.weights`));
  const faulty = $derived(sumError || fields.some(({ path }) => form.error(`model.priors.${group}.${path}`)));
</script>

<Disclosure
  title="{PRIOR_TITLES[group]} prior"
  note={faulty ? 'Needs correcting' : changed > 0 ? `${changed} changed` : 'Default'}
>
  {#if sumError}<Notice tone="danger" messages={[sumError]} />{/if}
  <div class="pair">
    {#each fields as { path, ...field } (path)}
      <PlanNumber {form} path="model.priors.{group}.{path}" {...field} />
    {/each}
  </div>
  {#if form.editable}
    <div class="row">
      <Button
        small
        icon={RotateCcw}
        disabled={changed === 0}
        onclick={() => form.edit((plan) => setValueAt(plan.model.priors, [group], structuredClone(defaults)))}
      >
        Reset to defaults
      </Button>
    </div>
  {/if}
</Disclosure>
