<!-- A long export blocks the window, because an edit made meanwhile could not be saved until it ended. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { TaskName } from '../../engine/tasks';
  import { call, listen } from '../../ipc/client';
  import type { Events } from '../../ipc/events';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  const DELAY_MS = 500;
  const LABELS: Partial<Record<TaskName, string>> = {
    sensitivity: 'Refitting the history for each sensitivity analysis',
    comparison: 'Comparing the methods',
    designCurves: 'Evaluating the design',
    savings: 'Sizing a design without borrowing',
    scenarioTable: 'Evaluating the scenarios',
  };

  let progress = $state.raw<Events['export.progress']>(null);
  let visible = $state(false);
  const running = $derived(progress !== null);
  const label = $derived(progress?.task && progress.done > 0 ? (LABELS[progress.task] ?? 'Calculating') : 'Writing');
  const cancel = (): void => void call('export.cancel');

  onMount(() => listen('export.progress', (latest) => (progress = latest)));

  $effect(() => {
    if (!running) return;
    const timer = setTimeout(() => (visible = true), DELAY_MS);
    return () => {
      clearTimeout(timer);
      visible = false;
    };
  });
</script>

{#if visible}
  <Dialog title="Saving the file" onclose={cancel}>
    <p role="status">{label}…</p>
    {#if progress?.done}
      <progress aria-label={label} value={progress.done}></progress>
    {:else}
      <progress aria-label={label}></progress>
    {/if}
    {#snippet actions()}<Button onclick={cancel}>Cancel</Button>{/snippet}
  </Dialog>
{/if}

<style>
  progress {
    width: 100%;
  }
</style>
