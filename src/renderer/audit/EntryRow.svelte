<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { AuditEntry } from '../../project/schemas/audit';
  import { formatTime } from '../../core/format';
  import EntryDetails from './EntryDetails.svelte';

  let { entry }: { entry: AuditEntry } = $props();
  let open = $state(false);
</script>

<li>
  <details bind:open>
    <summary>
      <ChevronRight size={14} aria-hidden="true" />
      <span class="muted figures number">{entry.id}</span>
      <time class="muted" datetime={entry.time}>{formatTime(entry.time)}</time>
      <span class:milestone={entry.category === 'lock' || entry.category === 'analysis'}>
        {entry.summary}
        {#if entry.reason}<span class="muted reason">Reason: {entry.reason}</span>{/if}
      </span>
      <span class="muted who">{entry.analyst || entry.account}</span>
    </summary>
    {#if open}<div class="stack"><EntryDetails {entry} /></div>{/if}
  </details>
</li>

<style>
  li {
    border-top: 1px solid var(--border);
    font-size: var(--text-sm);
  }
  summary {
    display: grid;
    grid-template-columns: 14px calc(var(--digits) * 1.05ch) auto minmax(0, 1fr) minmax(0, 120px);
    gap: var(--space-3);
    padding: 6px var(--space-2);
    outline-offset: -2px;
    cursor: pointer;
  }
  summary:hover {
    background: var(--hover);
  }
  summary > :global(svg) {
    margin-top: 2px;
    color: var(--text-muted);
  }
  [open] > summary > :global(svg) {
    rotate: 90deg;
  }
  .number {
    text-align: right;
  }
  .milestone {
    font-weight: 600;
  }
  .reason,
  .who {
    display: block;
    overflow: hidden;
    font-weight: 400;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .who {
    text-align: right;
  }
  div {
    margin: 0 var(--space-2) var(--space-3) 34px;
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
