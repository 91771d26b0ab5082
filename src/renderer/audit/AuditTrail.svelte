<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { call } from '../../ipc/client';
  import {
    AUDIT_CATEGORIES,
    AUDIT_CATEGORY_LABELS,
    type AuditCategory,
    type AuditPage,
  } from '../../project/schemas/audit';
  import { countOf, formatCount } from '../../core/format';
  import ExportRow from '../exports/ExportRow.svelte';
  import { messagesOf, problemsOf } from '../state/problems';
  import { project } from '../state/project.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Notice from '../ui/Notice.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import Stale from '../ui/Stale.svelte';
  import TextField from '../ui/TextField.svelte';
  import EntryRow from './EntryRow.svelte';

  const PAGE_SIZE = 50;
  /** A search of a long trail is worth starting only when typing pauses. */
  const TYPING_PAUSE_MS = 120;
  const NO_FILTER = { search: '', category: 'all' as AuditCategory | 'all', from: '', to: '' };

  let form = $state({ ...NO_FILTER });
  let order = $state<'newest' | 'oldest'>('newest');
  let page = $state.raw<AuditPage | null>(null);
  let faults = $state.raw<string[]>([]);
  let loading = $state(true);

  const filter = $derived({
    search: form.search,
    categories: form.category === 'all' ? [] : [form.category],
    from: form.from || null,
    to: form.to || null,
  });
  const filtered = $derived(JSON.stringify(form) !== JSON.stringify(NO_FILTER));
  /** Paging replaces it, and another filter or order takes it back to the first page. */
  let query = $derived({ ...filter, order, offset: 0, limit: PAGE_SIZE });
  const matching = $derived(page?.matching ?? 0);

  $effect(() => {
    const asked = { query, entries: project.state.audit.entries };
    let wanted = true;
    loading = true;
    async function load(): Promise<void> {
      const reply = await call('audit.query', asked.query).catch(problemsOf);
      if (!wanted) return;
      [page, faults] = Array.isArray(reply) ? [null, messagesOf(reply)] : [reply, []];
      loading = false;
    }
    const timer = setTimeout(load, query.search === '' ? 0 : TYPING_PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });

  function turn(pages: number): void {
    query = { ...query, offset: query.offset + pages * PAGE_SIZE };
  }
</script>

<Card>
  <search>
    <TextField
      label="Search"
      type="search"
      placeholder="A trial, a field, a name, a reason…"
      bind:value={form.search}
    />
    <SelectField
      label="Kind"
      options={[
        { value: 'all' as const, label: 'Everything' },
        ...AUDIT_CATEGORIES.map((value) => ({ value, label: AUDIT_CATEGORY_LABELS[value] })),
      ]}
      bind:value={form.category}
    />
    <TextField label="From (UTC)" type="date" bind:value={form.from} />
    <TextField label="Until (UTC)" type="date" bind:value={form.to} />
    <SelectField
      label="Order"
      options={[
        { value: 'newest', label: 'Newest first' },
        { value: 'oldest', label: 'Oldest first' },
      ]}
      bind:value={order}
    />
  </search>

  <div class="row">
    <span class="muted small count" role="status">
      {#if page && matching === 0}
        No entry matches. Try fewer words or other dates.
      {:else if page}
        {#if matching > PAGE_SIZE}
          {formatCount(query.offset + 1)} to {formatCount(Math.min(matching, query.offset + PAGE_SIZE))} of
        {/if}
        {countOf(matching, filtered ? 'matching entry' : 'entry', filtered ? 'matching entries' : 'entries')}
      {/if}
    </span>
    {#if filtered}<Button small onclick={() => (form = { ...NO_FILTER })}>Clear the filter</Button>{/if}
    {#if matching > PAGE_SIZE}
      <Button small icon={ChevronLeft} label="Previous page" disabled={query.offset === 0} onclick={() => turn(-1)} />
      <Button
        small
        icon={ChevronRight}
        label="Next page"
        disabled={query.offset + PAGE_SIZE >= matching}
        onclick={() => turn(1)}
      />
    {/if}
  </div>

  {#if faults.length > 0}<Notice tone="danger" messages={faults} />{/if}
  <Stale stale={loading}>
    <ol aria-label="Audit entries" style:--digits={String(project.state.audit.entries).length}>
      {#each page?.entries ?? [] as entry (entry.id)}<EntryRow {entry} />{/each}
    </ol>
  </Stale>

  {#if filtered && matching > 0}
    <ExportRow
      title="Export the matching entries"
      text="Only the entries that pass this filter."
      formats={['csv', 'json', 'pdf']}
      write={(format) => call('export.audit', { format, filter })}
    />
  {/if}
</Card>

<style>
  search {
    display: grid;
    grid-template-columns: minmax(140px, 1fr) repeat(4, minmax(0, auto));
    align-items: start;
    gap: var(--space-3);
  }
  .count {
    flex: 1;
  }
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
