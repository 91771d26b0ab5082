<script lang="ts">
  import { untrack } from 'svelte';
  import { toTsv } from '../../tables/write/csv';
  import type { GridCursor } from './grid-cursor.svelte';
  import { historyEditor } from './history-editor.svelte';
  import type { Position } from './selection';
  import { columnTitles, FIRST_COVARIATE, NAME, PATIENTS, RESPONDERS } from './sheet';
  import TrialRow from './TrialRow.svelte';

  let { cursor, oneditcovariate }: { cursor: GridCursor; oneditcovariate: (index: number) => void } = $props();

  const NUMBER_WIDTH = 44;
  const CHARACTER_WIDTH = 7;

  let table: HTMLTableElement;
  const covariates = $derived(historyEditor.sheet.covariates);
  const rows = $derived(historyEditor.sheet.rows);
  const columns = $derived(
    columnTitles({ covariates, rows: [] }).map((title, column) => {
      const covariate = covariates[column - FIRST_COVARIATE];
      const numeric = column === PATIENTS || column === RESPONDERS || covariate?.kind === 'numeric';
      const detail = covariate && (covariate.unit || covariate.kind);
      return { title, numeric, covariate: Boolean(covariate), detail };
    }),
  );
  const widths = $derived(
    columns.map(({ title }, column) => {
      const longest = rows.reduce((most, { cells }) => Math.max(most, cells[column].length), title.length);
      return Math.min(190, Math.max(column === NAME ? 120 : 72, 20 + CHARACTER_WIDTH * longest));
    }),
  );

  $effect(() => {
    if (cursor.focusRequests === 0) return;
    const { row, column } = untrack(() => cursor.reach);
    table.querySelector('textarea')?.focus({ preventScroll: true });
    table
      .querySelector(`[data-row="${row}"] [data-column="${column}"]`)
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });

  /** A row's number stands for all of its cells. */
  function cellAt({ target }: MouseEvent): { position: Position; wholeRow: boolean } | null {
    const cell =
      target instanceof Element && !target.matches('textarea')
        ? target.closest<HTMLElement>('tbody :is(td, th)')
        : null;
    if (!cell) return null;
    const position = {
      row: Number(cell.parentElement?.dataset.row),
      column: Number(cell.dataset.column ?? cursor.last.column),
    };
    return { position, wholeRow: cell.matches('th') };
  }

  let dragging = false;

  function press(event: MouseEvent): void {
    const cell = event.button === 0 && cellAt(event);
    if (!cell) return;
    event.preventDefault();
    dragging = true;
    if (cell.wholeRow)
      cursor.select({ row: event.shiftKey ? cursor.active.row : cell.position.row, column: 0 }, cell.position);
    else if (event.shiftKey) cursor.extend(cell.position);
    else cursor.select(cell.position);
  }

  function drag(event: MouseEvent): void {
    const cell = dragging && cellAt(event);
    if (cell) cursor.extend(cell.position);
  }

  function key(event: KeyboardEvent): void {
    if (event.target instanceof HTMLTextAreaElement && cursor.press(event)) event.preventDefault();
  }

  function copy(event: ClipboardEvent): void {
    if (cursor.draft !== null) return;
    event.preventDefault();
    const { left } = cursor.range;
    const asNumber = (text: string, at: number): string | number =>
      columns[left + at].numeric && text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
    event.clipboardData?.setData('text/plain', toTsv(cursor.selectedCells().map((cells) => cells.map(asNumber))));
    if (event.type === 'cut') cursor.clear();
  }
</script>

<svelte:window onmouseup={() => (dragging = false)} />

<div
  class="scroller"
  style:--number-width="{NUMBER_WIDTH}px"
  style:scroll-padding-left="{NUMBER_WIDTH + widths[NAME]}px"
>
  <!-- svelte-ignore a11y_mouse_events_have_key_events (Shift with the arrow keys does the same) -->
  <table
    bind:this={table}
    role="grid"
    aria-label="Historical trials"
    aria-multiselectable="true"
    aria-readonly={!cursor.editable}
    style:width="{widths.reduce((sum, width) => sum + width, NUMBER_WIDTH)}px"
    onmousedown={press}
    onmouseover={drag}
    ondblclick={(event) => cellAt(event) && cursor.amend()}
    onkeydown={key}
    oncopy={copy}
    oncut={copy}
  >
    <colgroup>
      <col style:width="{NUMBER_WIDTH}px" />
      {#each widths as width, column (column)}<col
          style:width={column < widths.length - 1 ? `${width}px` : undefined}
        />{/each}
    </colgroup>
    <thead>
      <tr>
        <th scope="col"><span class="visually-hidden">Row</span></th>
        {#each columns as { title, numeric, detail }, column (column)}
          <th scope="col" class:numeric {title}>
            {#if detail}
              <button
                type="button"
                disabled={!cursor.editable}
                title="Edit the covariate {title}"
                onclick={() => oneditcovariate(column - FIRST_COVARIATE)}
              >
                <span>{title}</span>
                <span class="detail">{detail}</span>
              </button>
            {:else}{title}{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, index (row.id)}<TrialRow {row} {index} {columns} {cursor} />{/each}
      {#if cursor.editable}<TrialRow index={rows.length} {columns} {cursor} />{/if}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    flex: 1 1 0 !important;
    min-height: 140px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    scroll-padding-top: 42px;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
    font-size: var(--text-sm);
    table-layout: fixed;
    user-select: none;
  }
  th {
    position: sticky;
    z-index: 2;
    top: 0;
    height: 40px;
    padding: 0 var(--space-2);
    border-right: 1px solid var(--border);
    border-bottom: 1px solid var(--border-strong);
    background: var(--surface-sunken);
    font-weight: 600;
    text-align: left;
  }
  th:nth-child(-n + 2) {
    z-index: 3;
    left: 0;
  }
  th:nth-child(2) {
    left: var(--number-width);
  }
  th.numeric {
    text-align: right;
  }
  th:has(button) {
    padding: 0;
  }
  button {
    display: block;
    width: 100%;
    height: 39px;
    padding: 0 var(--space-2);
    border: 0;
    outline-offset: -2px;
    background: none;
    line-height: 1.25;
    text-align: inherit;
  }
  button:enabled:hover {
    background: var(--hover);
    cursor: pointer;
  }
  th,
  button span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  button span {
    display: block;
  }
  .detail {
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 400;
  }
</style>
