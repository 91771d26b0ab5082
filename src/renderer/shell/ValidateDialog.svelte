<script lang="ts">
  import { onMount } from 'svelte';
  import { call, listen } from '../../ipc/client';
  import type { Validation } from '../../ipc/contract';
  import { REPORT_FORMATS, type ReportFormat } from '../../presentation/report-kinds';
  import { formatName } from '../exports/format-names';
  import { Action } from '../state/action.svelte';
  import { announceSaved } from '../state/exports';
  import Button from '../ui/Button.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import Progress from '../ui/Progress.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const action = new Action();
  let format = $state<ReportFormat>('pdf');
  let done = $state<number | null>(null);
  let validation = $state.raw<Validation | null>(null);

  const cancel = (): void => void call('validation.cancel');

  onMount(() => {
    const stopListening = listen('validation.progress', (progress) => (done = progress.done));
    return () => {
      stopListening();
      cancel();
    };
  });

  async function run(): Promise<void> {
    done = null;
    validation = await call('validation.run', { format });
  }

  async function save(): Promise<void> {
    const file = await call('validation.save');
    if (file) announceSaved(file);
  }
</script>

<Dialog title="Validate installation" {onclose} onsubmit={() => action.run(validation ? save : run)}>
  <p>Runs the bundled reference cases on this machine, and writes a dated report of expected and observed values.</p>
  {#if validation}
    <Notice
      tone={validation.passed ? 'success' : 'danger'}
      title={validation.passed ? 'This installation passes' : 'This installation fails. Do not rely on its results.'}
      messages={[validation.summary]}
    />
  {:else if action.busy}
    <Progress label="Running the cases" {done} oncancel={cancel} />
  {:else}
    <Choice
      label="Report format"
      options={REPORT_FORMATS.map((value) => ({ value, label: formatName(value) }))}
      bind:value={format}
    />
  {/if}
  {#if action.problems.length > 0}<Notice tone="danger" messages={action.others()} />{/if}
  {#snippet actions()}
    <Button onclick={onclose}>Close</Button>
    <Button variant="primary" type="submit">{validation ? 'Save the report…' : 'Run the cases'}</Button>
  {/snippet}
</Dialog>
