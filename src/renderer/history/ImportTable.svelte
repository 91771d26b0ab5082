<!-- The file's cells under the roles that they were given, beside the results read from them. -->
<script lang="ts">
  import type { ArmReader } from '../../tables/endpoints/arm-reader';
  import { columnKey, roleLabels, type ImportOptions } from '../../tables/history/import-options';
  import type { ImportPreview } from '../../tables/history/import-preview';
  import { columnLetter } from '../../tables/phrases';
  import SelectField from '../ui/SelectField.svelte';

  let {
    preview,
    reader,
    onanswer,
  }: { preview: ImportPreview; reader: ArmReader; onanswer: (answer: ImportOptions) => void } = $props();

  const MOST_SHOWN = 600;
  const roles = $derived(Object.entries(roleLabels(reader)).map(([value, label]) => ({ value, label })));

  const faulty = $derived(
    new Set([...preview.problems, ...preview.questions].map(({ row, column }) => `${row}:${column}`)),
  );

  const armColumns = $derived(new Set(preview.rows.flatMap(({ readFrom = [] }) => readFrom)));

  /** The rows are one Tab stop, and the arrow keys move among them. */
  let focused = $state(0);
  const shown = $derived(preview.rows.slice(0, MOST_SHOWN));
  const stop = $derived(Math.min(focused, shown.length - 1));

  function move(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const row = event.currentTarget.closest('tr');
    (event.key === 'ArrowDown' ? row?.nextElementSibling : row?.previousElementSibling)
      ?.querySelector('input')
      ?.focus();
  }
</script>

<div class="scroller">
  <table aria-label="Preview">
    <thead>
      <tr>
        <th scope="col">Row</th>
        <th scope="col" class="counts">Read as</th>
        {#each preview.columns as { index, header, role } (index)}
          <th scope="col" class="source">
            <div class="header" title={header}><span class="muted">{columnLetter(index)}</span> {header}</div>
            <SelectField
              label="Role of {header || `column ${columnLetter(index)}`}"
              hideLabel
              value={role}
              options={roles}
              onchange={(chosen) => onanswer({ columns: { [columnKey(index)]: chosen } })}
            />
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each shown as { row, cells, leftOut, counts, readFrom }, at (row)}
        <tr class:out={leftOut}>
          <th scope="row">
            <label>
              <input
                type="checkbox"
                aria-label="Import row {row}"
                title="The arrow keys move among the rows"
                tabindex={at === stop ? 0 : -1}
                onfocus={() => (focused = at)}
                onkeydown={move}
                bind:checked={() => !leftOut, (keep) => onanswer({ rows: { [row]: keep } })}
              />
              {row}
            </label>
          </th>
          <td class="counts" class:faulty={faulty.has(`${row}:undefined`)}>
            {leftOut ?? (counts ? reader.brief(counts) : '?')}
          </td>
          {#each preview.columns as { index, role } (index)}
            {@const isOut = readFrom && armColumns.has(index) ? !readFrom.includes(index) : role === 'ignore'}
            <td title={cells[index]} class:out={isOut} class:faulty={faulty.has(`${row}:${index}`)}>
              {cells[index]}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if preview.rows.length > MOST_SHOWN}<p class="muted small">
      The first {MOST_SHOWN} of {preview.rows.length} rows are shown.
    </p>{/if}
</div>

<style>
  .scroller {
    flex: 1 1 0 !important;
    min-height: 170px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    scroll-padding-top: 64px;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
    font-size: var(--text-sm);
  }
  th,
  td {
    max-width: 220px;
    height: 27px;
    padding: 0 var(--space-2);
    overflow: hidden;
    border-bottom: 1px solid var(--border);
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    z-index: 1;
    top: 0;
    padding-block: 6px;
    border-color: var(--border-strong);
    background: var(--surface-sunken);
    font-weight: 400;
    vertical-align: top;
  }
  thead th:not(.source),
  .header {
    font-weight: 600;
  }
  thead th:not(.source) {
    width: 1%;
  }
  .source {
    min-width: 172px;
    padding-right: 0;
  }
  .source:last-child {
    padding-right: var(--space-2);
  }
  .header {
    margin-bottom: 3px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    color: var(--text-muted);
    font-weight: 400;
  }
  input {
    margin: 0;
  }
  .counts {
    border-right: 1px solid var(--border);
    font-weight: 600;
    text-align: right;
  }
  .out,
  .out .counts {
    color: var(--text-muted);
    font-weight: 400;
  }
  .out td:not(.counts),
  td.out {
    text-decoration: line-through;
  }
  .faulty {
    background: var(--danger-soft);
    box-shadow: inset 0 -2px var(--danger);
  }
  p {
    padding: var(--space-2);
  }
</style>
