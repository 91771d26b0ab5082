<script lang="ts">
  import { untrack } from 'svelte';
  import { toTsv } from '../../tables/write/csv';
  import type { GridCursor } from './grid-cursor.svelte';
  import { historyEditor } from './history-editor.svelte';
  import { NAME } from './read-cells';
  import { ROW_HEIGHT, rowsToDraw } from './rows-to-draw';
  import type { Position } from './selection';
  import { columnHeads } from './sheet';
  import TrialHeader from './TrialHeader.svelte';
  import TrialRow from './TrialRow.svelte';

  let { cursor, oneditcovariate }: { cursor: GridCursor; oneditcovariate: (index: number) => void } = $props();

  const NUMBER_WIDTH = 44;
  const CHARACTER_WIDTH = 7.4;
  /** Names are set in a heavier weight. */
  const NAME_CHARACTER_WIDTH = 8.4;

  let table: HTMLTableElement;
  const rows = $derived(historyEditor.sheet.rows);
  const columns = $derived(columnHeads(historyEditor.sheet, historyEditor.outcomes));
  const widths = $derived(
    columns.map(({ title, detail = '', covariate }, column) => {
      const longest = rows.reduce(
        (most, { cells }) => Math.max(most, cells[column].length),
        Math.max(title.length + 1, covariate === undefined ? detail.length - 1 : 0),
      );
      const [least, each] = column === NAME ? [120, NAME_CHARACTER_WIDTH] : [84, CHARACTER_WIDTH];
      return Math.min(190, Math.max(least, Math.round(16 + each * longest)));
    }),
  );

  let scrolled = $state(0);
  let height = $state(0);
  const count = $derived(rows.length + Number(cursor.editable));
  const drawn = $derived(rowsToDraw(count, scrolled, height, [cursor.active.row, cursor.reach.row]));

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

{#snippet gap(skipped: number)}
  {#if skipped > 0}<tr aria-hidden="true" style:height="{skipped * ROW_HEIGHT}px"></tr>{/if}
{/snippet}

<svelte:window onmouseup={() => (dragging = false)} />

<div
  class="scroller"
  bind:clientHeight={height}
  onscroll={(event) => (scrolled = event.currentTarget.scrollTop)}
  style:--row-height="{ROW_HEIGHT}px"
  style:--number-width="{NUMBER_WIDTH}px"
  style:scroll-padding-left="{NUMBER_WIDTH + widths[NAME]}px"
>
  <!-- svelte-ignore a11y_mouse_events_have_key_events (Shift with the arrow keys does the same) -->
  <table
    bind:this={table}
    role="grid"
    aria-label="Historical trials"
    aria-rowcount={count + 1}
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
    <TrialHeader {columns} editable={cursor.editable} {oneditcovariate} />
    <tbody>
      {#each drawn as index, at (rows[index]?.id ?? 0)}
        {@render gap(index - (drawn[at - 1] ?? -1) - 1)}
        <TrialRow row={rows[index]} {index} {columns} {cursor} />
      {/each}
      {@render gap(count - (drawn.at(-1) ?? -1) - 1)}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    flex: 1 1 0 !important;
    min-height: 140px;
    overflow: auto;
    overflow-anchor: none;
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
</style>
