<script lang="ts">
  import { untrack } from 'svelte';
  import type { History } from '../../engine/inputs/history';
  import { counted } from '../../core/phrases';
  import type { Source } from '../../tables/source';
  import Button from '../ui/Button.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import { reviewAddition } from './additions';
  import { historyEditor } from './history-editor.svelte';

  let { history, source, onclose }: { history: History; source: Source; onclose: () => void } = $props();

  const ticked = $state(untrack(() => history.trials.map(() => true)));
  const trials = $derived(history.trials.filter((_, index) => ticked[index]));
  const addition = $derived(reviewAddition(historyEditor.sheet, { ...history, trials }));

  function submit(): void {
    if (!addition.sheet || trials.length === 0) return;
    historyEditor.change(addition.sheet, 'Copy from another project', source);
    onclose();
  }
</script>

<Dialog title="Copy trials from {source.name}" size="medium" {onclose} onsubmit={submit}>
  {#if addition.problems.length > 0}<Notice tone="danger" messages={addition.problems} />{/if}
  {#if addition.warnings.length > 0}<Notice tone="warning" messages={addition.warnings} />{/if}
  {#if history.trials.length === 0}
    <p>That project has no historical trials.</p>
  {:else}
    <Checkbox label="All trials" checked={ticked.every(Boolean)} onchange={(all) => ticked.fill(all)} />
    <div class="trials">
      {#each history.trials as trial, index (index)}
        {@const { name, exclusion } = trial}
        <Checkbox
          label={name}
          hint="{historyEditor.sheet.reader.brief(trial)}{exclusion ? `, excluded: ${exclusion}` : ''}"
          bind:checked={ticked[index]}
        />
      {/each}
    </div>
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!addition.sheet || trials.length === 0}>
      Copy {counted(trials.length, 'trial')}
    </Button>
  {/snippet}
</Dialog>

<style>
  .trials {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-2) var(--space-3);
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
</style>
