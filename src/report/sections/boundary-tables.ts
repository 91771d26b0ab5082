import type { Decision } from '../../engine/inputs/design';
import type { DecisionBoundary } from '../../engine/results/design';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import { outcomeReach } from '../charts/parts';
import { countOf, formatCount } from '../format';
import { BOUNDARY_NOTE, boundaryCell, boundaryTitle } from '../results/boundary';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';

const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
/** Up to here a table fits a page. */
const MOST_IN_FULL = 400;

/** The boundary by control outcome, in tens by units: a row for each outcome would run to many pages. */
export function boundaryTables(
  boundary: DecisionBoundary,
  { primaryRule }: Decision,
  range: { from: number; to: number },
  words: OutcomeWords,
): TableDefinition[] {
  return boundary.bySize.map(({ controls, rows }) => {
    const needed = new Map(rows.map((row) => [row.responders, row[primaryRule]]));
    const [from, to] = [range.from - outcomeReach(range.from, controls), range.to + outcomeReach(range.to, controls)];
    const likely = rows.filter(({ responders }) => responders >= from * controls && responders <= to * controls);
    const shown = controls <= MOST_IN_FULL ? rows : likely;
    const omitted =
      shown.length < rows.length ? ' Outcomes far outside the evaluated range of control rates are left out.' : '';
    const tens = [...new Set(shown.map(({ responders }) => responders - (responders % 10)))];
    return {
      id: `decision-boundary-${controls}`,
      title: `${boundaryTitle(boundary, words)}, with ${countOf(controls, 'control')}`,
      columns: [textColumn(`Control ${words.many}`), ...DIGITS.map((digit) => numberColumn(`+${digit}`))],
      rows: tens.map((ten) => ({
        cells: [formatCount(ten), ...DIGITS.map((digit) => boundaryCell(needed.get(ten + digit)))],
      })),
      note: `Add the row and the column to get the control ${words.many}. ${BOUNDARY_NOTE}${omitted}`,
    };
  });
}
