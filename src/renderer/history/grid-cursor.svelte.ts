import { counted } from '../../core/phrases';
import { isTotalLabel } from '../../tables/cells/text';
import { toasts } from '../ui/toasts.svelte';
import { attempt } from '../state/action.svelte';
import { enterCells } from './enter-cells';
import { historyEditor } from './history-editor.svelte';
import { NAME } from './read-cells';
import { clamp, moved, rangeOf, tabbed, type Position, type Range } from './selection';
import { columnCount, excludeRows, type Row } from './sheet';

/** The table's active cell, its selection and what is being typed, with a spreadsheet's keys. */
export class GridCursor {
  #active = $state.raw<Position>({ row: 0, column: 0 });
  #corner = $state.raw<Position | null>(null);
  /** The text being typed; null while the cell is only selected. */
  draft = $state<string | null>(null);
  /** Rises whenever the active cell should take the focus. */
  focusRequests = $state(0);
  /** Tab moves among the cells only once the user works in the table, so that it can be passed in one step. */
  engaged = false;
  /** Opened with F2, Enter or a double click: the arrow keys then move the caret. */
  #amending = false;
  /** The column where a run of Tabs began, to which Enter returns. */
  #home: number | null = null;

  readonly #editable: () => boolean;

  constructor(editable: () => boolean) {
    this.#editable = editable;
  }

  get editable(): boolean {
    return this.#editable();
  }

  /** While the table can be edited, its last row is an empty one for a new trial. */
  get last(): Position {
    const { sheet } = historyEditor;
    return { row: Math.max(0, sheet.rows.length - Number(!this.editable)), column: columnCount(sheet) - 1 };
  }

  readonly active: Position = $derived(clamp(this.#active, this.last));
  readonly range: Range = $derived(rangeOf(this.active, clamp(this.#corner ?? this.active, this.last)));
  readonly rows: Row[] = $derived(historyEditor.sheet.rows.slice(this.range.top, this.range.bottom + 1));
  readonly text: string = $derived(historyEditor.sheet.rows[this.active.row]?.cells[this.active.column] ?? '');
  /** The cell to keep in view. */
  readonly reach: Position = $derived(this.#corner ?? this.active);

  select(position: Position, corner: Position | null = null): void {
    this.commit();
    [this.#active, this.#corner, this.#home, this.engaged] = [position, corner, null, true];
    this.focusRequests += 1;
  }

  extend(corner: Position): void {
    this.select(this.active, corner);
  }

  amend(): void {
    if (this.editable && this.draft === null) [this.draft, this.#amending] = [this.text, true];
  }

  commit(): void {
    const { draft, active } = this;
    if (draft === null) return;
    [this.draft, this.#amending] = [null, false];
    if (draft !== this.text) this.#write(active, [[draft]]);
  }

  #write({ row, column }: Position, block: string[][], description = ''): void {
    if (!this.editable) return;
    void attempt(async () => {
      const notes: string[] = [];
      historyEditor.change(
        enterCells(historyEditor.sheet, row, column, block, (note) => notes.push(note)),
        description,
      );
      const more = notes.length > 1 ? ` ${counted(notes.length - 1, 'more row was', 'more rows were')} converted.` : '';
      if (notes.length > 0) toasts.show(notes[0] + more, 'info');
    });
  }

  #fill(text: string): void {
    const { top, left, right } = this.range;
    const block = this.rows.map(() => Array<string>(right - left + 1).fill(text));
    if (block.length > 0) this.#write({ row: top, column: left }, block);
  }

  /** Clearing whole rows removes their trials. */
  clear(): void {
    if (this.range.left === 0 && this.range.right === this.last.column) this.removeRows();
    else this.#fill('');
  }

  removeRows(): void {
    const { sheet } = historyEditor;
    const [gone, row] = [this.rows, this.range.top];
    if (!this.editable || gone.length === 0) return;
    historyEditor.change({ ...sheet, rows: sheet.rows.filter((each) => !gone.includes(each)) });
    this.select({ row, column: this.active.column });
  }

  exclude(reason: string): void {
    historyEditor.change(excludeRows(historyEditor.sheet, this.rows, reason));
  }

  selectedCells(): string[][] {
    return this.rows.map(({ cells }) => cells.slice(this.range.left, this.range.right + 1));
  }

  /** False when the block is too wide to go here. */
  paste(pasted: string[][]): boolean {
    const { top: row, left: column } = this.range;
    const width = Math.max(0, ...pasted.map(({ length }) => length));
    if (column + width > this.last.column + 1) return false;
    [this.draft, this.#amending] = [null, false];
    const block = pasted.filter(([first]) => column !== NAME || width === 1 || !isTotalLabel(first));
    if (block.length < pasted.length) toasts.show('A row of totals was left out of the paste.', 'warning');
    if (block.length === 1 && width === 1 && this.rows.length > 0) this.#fill(block[0][0]);
    else if (block.length > 0) {
      this.#write({ row, column }, block, 'Paste');
      this.select({ row, column }, { row: row + block.length - 1, column: column + width - 1 });
    }
    return true;
  }

  /** True when the key was the table's own. */
  press({ key, shiftKey, ctrlKey, metaKey, altKey, isComposing }: KeyboardEvent): boolean {
    const [far, typing, home] = [ctrlKey || metaKey, this.draft !== null, this.#home];
    const { active, last } = this;
    if (isComposing || altKey) return false;
    if (key === 'Escape') {
      [this.draft, this.#amending, this.#corner, this.engaged] = [null, false, null, typing];
    } else if (key === 'Tab') {
      if (!this.engaged && !typing) return false;
      this.commit();
      const next = tabbed(active, shiftKey, this.last);
      if (!next) return false;
      this.select(next);
      this.#home = next.row === active.row ? (home ?? active.column) : null;
    } else if (key === 'F2' || (key === 'Enter' && !typing && home === null && this.editable)) this.amend();
    else if (key === 'Enter') this.select({ row: active.row + (shiftKey ? -1 : 1), column: home ?? active.column });
    else if (typing && (this.#amending || !key.startsWith('Arrow'))) return false;
    else if (key === 'Delete' || key === 'Backspace') this.clear();
    else if (far && key.toLowerCase() === 'a')
      this.select({ row: 0, column: 0 }, { ...last, row: historyEditor.sheet.rows.length - 1 });
    else if (shiftKey && key === ' ')
      this.select({ row: this.range.top, column: 0 }, { ...last, row: this.range.bottom });
    else {
      const target = moved(shiftKey ? clamp(this.reach, last) : active, key, far, last);
      if (!target) return false;
      if (shiftKey) this.extend(target);
      else this.select(target);
    }
    return true;
  }
}
