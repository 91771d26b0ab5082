export const ROW_HEIGHT = 28;

/** Up to here every row is drawn; beyond it, painting them all would slow each key. */
const MOST_DRAWN = 120;
const MARGIN = 15;

/** The indices of the rows in or near view, and of those that must stay because they hold the cursor. */
export function rowsToDraw(count: number, scrolled: number, height: number, kept: number[]): number[] {
  const [first, last] = [scrolled / ROW_HEIGHT - MARGIN, (scrolled + height) / ROW_HEIGHT + MARGIN];
  const all = Array.from({ length: count }, (_, index) => index);
  return count <= MOST_DRAWN ? all : all.filter((index) => (index >= first && index <= last) || kept.includes(index));
}
