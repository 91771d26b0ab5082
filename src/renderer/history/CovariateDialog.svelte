<script lang="ts">
  import { untrack } from 'svelte';
  import { parseInput } from '../../core/input-error';
  import { covariateSchema, type Covariate } from '../../engine/inputs/history';
  import { Action } from '../state/action.svelte';
  import Button from '../ui/Button.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';
  import { historyEditor } from './history-editor.svelte';
  import { removeCovariate, setCovariate } from './sheet';

  /** An index past the last covariate adds one. */
  let { index, onclose }: { index: number; onclose: () => void } = $props();

  const KINDS = [
    { value: 'numeric', label: 'Numeric', description: 'A number for each trial, such as a mean age or a year.' },
    {
      value: 'categorical',
      label: 'Categorical',
      description: 'One of a few levels, such as a region or a background therapy.',
    },
  ] as const;

  const before = untrack(() => historyEditor.sheet.covariates.at(index));
  const covariate = $state<Covariate>({ name: '', kind: 'numeric', unit: '', ...before });
  const action = new Action();

  function save(): Promise<void> {
    return action.run(async () => {
      const unit = covariate.kind === 'numeric' ? covariate.unit.trim() : '';
      historyEditor.change(
        setCovariate(historyEditor.sheet, index, parseInput(covariateSchema, { ...covariate, unit })),
      );
      onclose();
    });
  }

  function remove(): void {
    historyEditor.change(removeCovariate(historyEditor.sheet, index));
    onclose();
  }
</script>

<Dialog title={before ? 'Edit covariate' : 'Add a covariate'} {onclose} onsubmit={save}>
  <TextField label="Name" bind:value={covariate.name} error={action.error('name')} />
  <Choice label="Kind" options={KINDS} bind:value={covariate.kind} error={action.error('kind')} />
  {#if covariate.kind === 'numeric'}
    <TextField
      label="Unit"
      hint="Optional. It labels axes and tables; values are not converted."
      bind:value={covariate.unit}
    />
  {/if}
  {#snippet actions()}
    {#if before}<span class="apart"><Button variant="danger" onclick={remove}>Remove covariate</Button></span>{/if}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">{before ? 'Save' : 'Add'}</Button>
  {/snippet}
</Dialog>

<style>
  .apart {
    margin-right: auto;
  }
</style>
