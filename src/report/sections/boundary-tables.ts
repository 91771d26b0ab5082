import type { Decision } from '../../engine/inputs/design';
import type { RateRange } from '../../engine/inputs/evaluation';
import type { DecisionBoundary } from '../../engine/results/design';
import type { Terms } from '../../presentation/endpoints/terms';
import { countOf, formatCount } from '../../core/format';
import { boundaryCell, countsNote, countsTitle, valuesTable } from '../../presentation/results/boundary';
import { boundaryLines } from '../../presentation/results/boundary-lines';
import { numberColumn, textColumn, type TableDefinition } from '../../presentation/tables/table-definition';

const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
/** Up to here a table fits a page. */
const MOST_IN_FULL = 400;

/** The boundary by control outcome. Counts stand in tens by units: a row for each would run to many pages. */
export function boundaryTables(
  boundary: DecisionBoundary,
  decision: Decision,
  range: RateRange,
  terms: Terms,
): TableDefinition[] {
  const { noun, words, design } = terms;
  const lines = boundaryLines(boundary, decision, terms);
  if (lines[0].counts.length === 0) return [valuesTable(boundary, lines, terms)];
  return lines.map(({ controls, counts, values }) => {
    const needed = new Map(counts.map((point) => [point.control, point.needed]));
    const reach = (end: number): number =>
      controls > MOST_IN_FULL && design.reach ? design.reach(end, controls) : Infinity;
    const [from, to] = [range.from - reach(range.from), range.to + reach(range.to)];
    const shown = counts.filter((_, index) => values[index].control >= from && values[index].control <= to);
    const omitted =
      shown.length < counts.length ? ` Outcomes far outside the evaluated range of control ${noun}s are left out.` : '';
    const tens = [...new Set(shown.map(({ control }) => control - (control % 10)))];
    return {
      id: `decision-boundary-${controls}`,
      title: `${countsTitle(boundary, terms)}, with ${countOf(controls, 'control')}`,
      columns: [textColumn(`Control ${words.many}`), ...DIGITS.map((digit) => numberColumn(`+${digit}`))],
      rows: tens.map((ten) => ({
        cells: [formatCount(ten), ...DIGITS.map((digit) => boundaryCell(needed.get(ten + digit)))],
      })),
      note: `Add the row and the column to get the control ${words.many}. ${countsNote(terms)}${omitted}`,
    };
  });
}
