export type MeasureText = (text: string) => number;

const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });
const graphemes = (text: string): string[] => Array.from(segmenter.segment(text), ({ segment }) => segment);

/** The largest count from 0 to `most` that passes a test which smaller counts pass too. */
function largest(most: number, passes: (count: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Drops the middle, because similar names mostly differ at their ends. */
function shorten(text: string, width: number, measure: MeasureText): string {
  const parts = graphemes(text);
  const keep = (count: number): string =>
    `${parts.slice(0, count >> 1).join('')}…${parts.slice(parts.length - ((count + 1) >> 1)).join('')}`;
  return keep(largest(parts.length - 1, (count) => measure(keep(count)) <= width));
}

/** Breaks text into at most `lines` lines of a width, at spaces where it can, and shortens the last if it must. */
export function fitText(text: string, width: number, lines: number, measure: MeasureText): string[] {
  const line = text.replace(/\s+/g, ' ').trim();
  if (measure(line) <= width) return [line];
  if (lines === 1) return [shorten(line, width, measure)];
  const parts = graphemes(line);
  const fits = Math.max(
    1,
    largest(parts.length, (count) => measure(parts.slice(0, count).join('')) <= width),
  );
  const space = parts.lastIndexOf(' ', fits);
  const end = space > fits / 3 ? space : fits;
  return [parts.slice(0, end).join(''), ...fitText(parts.slice(end).join(''), width, lines - 1, measure)];
}
