import type { Decision } from '../../engine/inputs/design';
import type { DecisionBoundary } from '../../engine/results/design';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import type { PlotChart } from '../charts/chart-definition';
import { outcomeReach, rateAxis } from '../charts/parts';
import { countOf, formatCount, formatRate } from '../format';
import { ruleLabel } from '../labels';
import type { StyleName } from '../styles';
import { numberColumn, type TableDefinition } from '../tables/table-definition';
import { finding, type Finding } from './finding';

const SIZE_STYLES: StyleName[] = ['control', 'treatment', 'prior'];

export const BOUNDARY_NOTE = '“None” means that no treatment outcome meets the rule.';

export function boundaryTitle({ nTreatment, lowerIsBetter }: DecisionBoundary, words: OutcomeWords): string {
  return `${lowerIsBetter ? 'Most' : 'Fewest'} ${words.many} among the ${formatCount(nTreatment)} treated that meet the primary rule`;
}

/** Empty for an outcome that the control arm cannot have. */
export function boundaryCell(count: number | null | undefined): string {
  return count === undefined ? '' : count === null ? 'None' : formatCount(count);
}

function boundaryTable(
  boundary: DecisionBoundary,
  decision: Decision,
  marked: number,
  words: OutcomeWords,
): TableDefinition {
  const { bySize } = boundary;
  const longest = bySize.reduce((most, one) => (one.rows.length > most.rows.length ? one : most));
  const needed = bySize.map(({ rows }) => new Map(rows.map((row) => [row.responders, row[decision.primaryRule]])));
  return {
    id: 'decision-boundary',
    title: boundaryTitle(boundary, words),
    columns: [
      numberColumn(`Control ${words.many}`),
      ...bySize.map(({ controls }) => numberColumn(`With ${countOf(controls, 'control')}`)),
    ],
    rows: longest.rows.map(({ responders }) => ({
      cells: [formatCount(responders), ...needed.map((counts) => boundaryCell(counts.get(responders)))],
      kind: responders === marked ? 'highlight' : undefined,
    })),
    note: BOUNDARY_NOTE,
  };
}

/** The treatment outcomes that meet the primary rule. The sentence gives the case nearest `assumedControl`. */
export function boundaryFinding(
  boundary: DecisionBoundary,
  decision: Decision,
  assumedControl: number,
  words: OutcomeWords,
): Finding {
  const { bySize, nTreatment, lowerIsBetter } = boundary;
  const rule = decision.primaryRule;
  const { controls, rows } = bySize[(bySize.length - 1) >> 1];
  const typical = rows.reduce((best, row) =>
    Math.abs(row.responders - assumedControl * controls) < Math.abs(best.responders - assumedControl * controls)
      ? row
      : best,
  );
  const needed = typical[rule];
  const given = `With ${countOf(typical.responders, words.one, words.many)} among ${countOf(controls, 'control')} (${formatRate(typical.responders / controls)})`;
  const reach = outcomeReach(assumedControl, controls);
  const series = bySize.map((size, index) => {
    const shown = size.rows.filter(({ responders }) => Math.abs(responders / size.controls - assumedControl) <= reach);
    return {
      label: countOf(size.controls, 'control'),
      style: SIZE_STYLES[index % SIZE_STYLES.length],
      mark: 'line' as const,
      x: shown.map(({ responders }) => responders / size.controls),
      y: shown.map(({ [rule]: count }) => (count === null ? null : count / nTreatment)),
    };
  });
  const chart: PlotChart = {
    kind: 'plot',
    id: 'decision-boundary',
    title: 'Decision boundary',
    description: `The trial meets ${ruleLabel(rule, decision)} on and ${lowerIsBetter ? 'below' : 'above'} the line for its final number of controls.`,
    x: rateAxis('Observed control rate'),
    y: rateAxis('Observed treatment rate'),
    series,
    guides: [],
  };
  return finding({
    id: 'decision-boundary',
    title: 'Decision boundary',
    sentence:
      needed === null
        ? `${given}, no treatment outcome meets the primary rule.`
        : `${given}, success needs ${needed === 0 && lowerIsBetter ? `no ${words.one}` : `at ${lowerIsBetter ? 'most' : 'least'} ${countOf(needed, words.one, words.many)} (${formatRate(needed / nTreatment)})`} among the ${formatCount(nTreatment)} treated.`,
    charts: [chart],
    tables: [boundaryTable(boundary, decision, typical.responders, words)],
  });
}
