export interface Position {
  row: number;
  column: number;
}

/** Both ends are included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function rangeOf(a: Position, b: Position): Range {
  const [top, bottom] = [a.row, b.row].sort((x, y) => x - y);
  const [left, right] = [a.column, b.column].sort((x, y) => x - y);
  return { top, bottom, left, right };
}

export function clamp({ row, column }: Position, last: Position): Position {
  return { row: Math.max(0, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

const PAGE = 15;

/** Where a navigation key leads; null for any other key. `far` is Ctrl or Command. */
export function moved({ row, column }: Position, key: string, far: boolean, last: Position): Position | null {
  const step = far ? Infinity : 1;
  // The last row is the empty one for a new trial; a jump stops short of it.
  const end = far ? Math.max(row, last.row - 1) : row + 1;
  const targets: Record<string, Position> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: end, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - PAGE, column },
    PageDown: { row: row + PAGE, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? end : row, column: last.column },
  };
  return Object.hasOwn(targets, key) ? clamp(targets[key], last) : null;
}

/** The next or previous cell in reading order; null past either end. */
export function tabbed({ row, column }: Position, backwards: boolean, last: Position): Position | null {
  const width = last.column + 1;
  const index = row * width + column + (backwards ? -1 : 1);
  return index < 0 || index >= (last.row + 1) * width
    ? null
    : { row: Math.floor(index / width), column: index % width };
}
