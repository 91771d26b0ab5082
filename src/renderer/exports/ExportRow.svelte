<!-- One thing that can be saved, with a button for each format. -->
<script lang="ts" generics="Format extends string">
  import type { Exported } from '../../ipc/contract';
  import { Action } from '../state/action.svelte';
  import { exportFile } from '../state/exports';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { formatName } from './format-names';

  interface Props {
    title: string;
    text: string;
    formats: readonly Format[];
    disabled?: boolean;
    write: (format: Format) => Promise<Exported | null>;
  }

  let { title, text, formats, disabled = false, write }: Props = $props();
  const action = new Action();
</script>

<div class="export" role="group" aria-label={title}>
  <div>
    <strong>{title}</strong>
    <p class="muted small">{text}</p>
  </div>
  <div class="row">
    {#each formats as format (format)}
      <Button small {disabled} onclick={() => action.run(() => exportFile(() => write(format)))}>
        {formatName(format)}
      </Button>
    {/each}
  </div>
</div>
{#if action.problems.length > 0}<Notice tone="danger" messages={action.others()} />{/if}

<style>
  .export {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-4);
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
