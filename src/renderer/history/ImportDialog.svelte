<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { call } from '../../ipc/client';
  import type { CallInput } from '../../ipc/contract';
  import { withAnswer, type ImportOptions } from '../../tables/history/import-options';
  import type { ImportPreview } from '../../tables/history/import-preview';
  import { counted } from '../../core/phrases';
  import Button from '../ui/Button.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Progress from '../ui/Progress.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import { toasts } from '../ui/toasts.svelte';
  import { reviewAddition } from './additions';
  import { historyEditor } from './history-editor.svelte';
  import ImportQuestion from './ImportQuestion.svelte';
  import ImportTable from './ImportTable.svelte';
  import { LatestReply } from './latest-reply.svelte';
  import ReadingOptions from './ReadingOptions.svelte';
  import { toSheet } from './sheet';

  let { name, from, onclose }: { name: string; from: CallInput<'history.preview'>['from']; onclose: () => void } =
    $props();

  const MODES = [
    { value: 'add', label: 'Add to the history' },
    { value: 'replace', label: 'Replace the history' },
  ] as const;

  const DIRECTIONS = [
    { value: 'row', label: 'A row' },
    { value: 'column', label: 'A column' },
  ];

  let options = $state.raw<ImportOptions>({});
  let mode = $state<'add' | 'replace'>('add');
  let body: HTMLElement;
  const reply = new LatestReply<ImportPreview>();
  const preview = $derived(reply.failure.length > 0 ? null : reply.value);
  const isText = $derived(!preview || preview.sheets.length === 0);
  const addition = $derived.by(() => {
    if (!preview?.history) return null;
    return mode === 'add'
      ? reviewAddition(historyEditor.sheet, preview.history)
      : { sheet: toSheet(preview.history, historyEditor.sheet.reader), problems: [], warnings: [] };
  });
  const problems = $derived([
    ...reply.failure,
    ...(preview?.problems.map(({ message }) => message) ?? []),
    ...(addition?.problems ?? []),
  ]);

  async function read(chosen: ImportOptions): Promise<void> {
    options = chosen;
    await reply.take(call('history.preview', { from, options: { ...options, target: historyEditor.target } }));
    await tick();
    // An answered question takes its button, and so the focus, with it.
    const dialog = body?.closest('dialog');
    if (dialog && !dialog.contains(document.activeElement))
      dialog.querySelector<HTMLElement>('.choices button, [type=submit]:enabled')?.focus();
  }

  const answer = (given: ImportOptions): Promise<void> => read(withAnswer(options, given));
  untrack(() => read({}));

  function submit(): void {
    const { history, source, summary = [] } = reply.current ?? {};
    if (!history || !addition?.sheet) return;
    historyEditor.change(addition.sheet, 'Import', source);
    toasts.show(summary.slice(0, 2).join(' ').replace('Read', 'Imported'));
    onclose();
  }
</script>

<Dialog title="Import {name}" size="large" {onclose} onsubmit={submit}>
  <div class="import stack" aria-busy={reply.busy} bind:this={body}>
    <div class="options">
      <ReadingOptions
        {options}
        found={reply.value}
        show={{ delimiter: isText, encoding: isText && 'handle' in from, decimal: true }}
        onchange={answer}
      />
      <NumberField
        label="Header row (0 for none)"
        kind="whole"
        placeholder={preview ? `Detected: ${preview.headerRow}` : 'Detect'}
        value={options.headerRow ?? null}
        onchange={(headerRow) => answer({ headerRow })}
        onclear={() => answer({ headerRow: undefined })}
      />
      <SelectField
        label="Each trial is"
        value={(options.transpose ?? preview?.transposed) ? 'column' : 'row'}
        options={DIRECTIONS}
        onchange={(direction) => answer({ transpose: direction === 'column' })}
      />
      {#if Object.keys(options).length > 0}<Button variant="ghost" onclick={() => read({})}>Reset choices</Button>{/if}
    </div>
    {#if reply.busy && !preview}<Progress label="Reading" />{/if}

    {#if preview?.summary.length}
      <div role="group" aria-label="What was read">
        <Notice tone="success" title={preview.summary[0]} messages={preview.summary.slice(1)} />
      </div>
    {/if}
    {#if problems.length + (preview?.questions.length ?? 0) + (preview?.notices.length ?? 0) + (addition?.warnings.length ?? 0) > 0}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
      <div
        class="findings stack"
        class:brief={preview?.history}
        role="group"
        aria-label="Questions, problems and notices"
        tabindex="0"
      >
        {#if problems.length > 0}<Notice
            tone="danger"
            title={counted(problems.length, 'problem')}
            messages={problems}
          />{/if}
        {#each preview?.questions ?? [] as question (question.message)}<ImportQuestion
            {question}
            onanswer={answer}
          />{/each}
        {#if addition?.warnings.length}<Notice tone="warning" messages={addition.warnings} />{/if}
        {#if preview?.notices.length}<Notice messages={preview.notices.map(({ message }) => message)} />{/if}
      </div>
    {/if}
    {#if preview?.columns.length}<ImportTable {preview} reader={historyEditor.sheet.reader} onanswer={answer} />{/if}
  </div>

  {#snippet actions()}
    {#if historyEditor.sheet.rows.length > 0}
      <div class="mode"><Choice label="What to do with the trials" hideLabel options={MODES} bind:value={mode} /></div>
    {/if}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!addition?.sheet || reply.busy}>
      {preview?.history ? `Import ${counted(preview.history.trials.length, 'trial')}` : 'Import'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .import {
    height: min(640px, 100vh - 190px);
  }
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
    align-items: end;
    justify-items: stretch;
    gap: var(--space-3);
  }
  .findings {
    flex: none;
    gap: 6px;
    max-height: 42%;
    overflow: auto;
  }
  .brief {
    max-height: 20%;
  }
  .mode {
    width: 340px;
    margin-right: auto;
  }
</style>
