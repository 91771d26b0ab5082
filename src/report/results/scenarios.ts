import { RULES, type Decision } from '../../engine/inputs/design';
import type { Scenario } from '../../engine/inputs/evaluation';
import type { ComponentName } from '../../engine/results/analysis';
import type { ScenarioResult, ScenarioTable } from '../../engine/results/design';
import type { PlotChart, RowChart, RowValue } from '../charts/chart-definition';
import { countAxis, guide, probabilityAxis } from '../charts/parts';
import {
  formatCount,
  formatFixed,
  formatPoints,
  formatPointsSetting,
  formatProbability,
  formatSetting,
  formatSignificant,
  formatWeight,
  NO_VALUE,
  rateDecimals,
} from '../format';
import { COMPONENT_LABELS, covariateValueLabel, METHOD_LABELS, ruleLabel } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { borrowingWeight, partName } from './control';
import { ruleProbability } from './effect';
import { finding, type Finding } from './finding';

type ScenarioRow = ScenarioTable['rows'][number];
type Measure = [label: string, cell: (result: ScenarioResult, decimals: number) => string];

const SIZE: Measure = ['Mean controls', ({ size }) => formatFixed(size, 1)];

function scenarioHeading({ name, trueControl, trueEffect, covariates }: Scenario): string {
  const values = Object.entries(covariates).map(([covariate, value]) => `, ${covariate} ${covariateValueLabel(value)}`);
  return `${name}: control rate ${formatSetting(trueControl)}, effect ${formatPointsSetting(trueEffect)}${values.join('')}`;
}

/** The primary method under the plan's own design. */
function planned({ results }: ScenarioRow): ScenarioResult {
  return results.find(({ method, twoStage }) => method === results[0].method && twoStage) ?? results[0];
}

function measuresTable(
  { rows }: ScenarioTable,
  caption: Pick<TableDefinition, 'id' | 'title' | 'note'>,
  measures: Measure[],
): TableDefinition {
  const layout = rows[0].results;
  return {
    ...caption,
    columns: [
      textColumn('Scenario'),
      ...layout.map(({ method, twoStage }) => numberColumn(twoStage ? 'Two-stage' : 'Fixed', METHOD_LABELS[method])),
    ],
    rows: rows.flatMap(({ scenario, results }) => [
      { cells: [scenarioHeading(scenario)], kind: 'heading' as const },
      ...measures.map(([label, cell]) => ({
        cells: [
          label,
          ...layout.map((_, index) =>
            results[index] ? cell(results[index], rateDecimals(scenario.trueControl)) : NO_VALUE,
          ),
        ],
      })),
    ]),
  };
}

/** The scenarios by method and design: one table for the control rate's accuracy and one for the decisions. */
export function scenariosFinding(table: ScenarioTable, decision: Decision): Finding | null {
  if (table.rows.length === 0) return null;
  const span = (values: number[], show: (value: number) => string): string => {
    const [lowest, highest] = [show(Math.min(...values)), show(Math.max(...values))];
    return lowest === highest ? `is ${lowest}` : `runs from ${lowest} to ${highest}`;
  };
  const results = table.rows.map(planned);
  const chances = results.map((result) => ruleProbability(decision.primaryRule, result));
  const rules = RULES.map((rule): Measure => [
    `Meets ${ruleLabel(rule, decision)}`,
    (result) => formatProbability(ruleProbability(rule, result)),
  ]);
  return finding({
    id: 'scenarios',
    title: 'Scenarios',
    sentence: `Over ${results.length === 1 ? 'the one scenario' : `the ${results.length} scenarios`}, the mean number of controls ${span(
      results.map(({ size }) => size),
      formatCount,
    )}, and the probability of meeting the primary rule ${span(chances, formatProbability)}.`,
    tables: [
      measuresTable(
        table,
        {
          id: 'scenario-accuracy',
          title: 'Control size and accuracy by scenario',
          note: 'Bias, RMSE and width are in percentage points, and MSE in their square. They describe the control rate’s posterior mean and 95% interval.',
        },
        [
          SIZE,
          ['Bias', ({ bias }, decimals) => formatPoints(bias, decimals)],
          ['RMSE', ({ rmse }, decimals) => formatPoints(rmse, decimals)],
          ['MSE', ({ rmse }) => formatSignificant((100 * rmse) ** 2, 2)],
          ['Coverage', ({ coverage }) => formatProbability(coverage)],
          ['Width', ({ width }, decimals) => formatPoints(width, decimals)],
        ],
      ),
      measuresTable(
        table,
        {
          id: 'scenario-decisions',
          title: 'Type I error and power by scenario',
          note: 'The probability of meeting a rule is its type I error where the true effect is no more than the rule’s margin, and its power elsewhere.',
        },
        rules[0][0] === rules[1][0] ? [rules[0]] : rules,
      ),
    ],
  });
}

/** Box plots of the final weights by scenario. Null for a method whose prior has one part. */
export function scenarioWeightsFinding({ rows }: ScenarioTable): Finding | null {
  const results = rows.map(planned);
  const names = Object.keys(results[0]?.weights ?? {}) as ComponentName[];
  if (names.length < 2) return null;
  const part = partName(Object.fromEntries(names.map((name) => [name, 0])));
  const borrowing = results.map(({ weights }) => borrowingWeight({ ind: weights.ind?.mean }));
  const at = (pick: (...values: number[]) => number): string =>
    `${formatWeight(pick(...borrowing))} (${rows[borrowing.indexOf(pick(...borrowing))].scenario.name})`;
  const chart: RowChart = {
    kind: 'rows',
    id: 'scenario-weights',
    title: `Final weights of the ${part}s by scenario`,
    description:
      'Over all outcomes of the trial: the median, the middle half as a box, and the 5th to 95th percentiles as a line.',
    x: probabilityAxis('Posterior weight', true),
    rowTitle: 'Scenario',
    rows: rows.map(({ scenario }) => scenario.name),
    series: names.map((name) => ({
      label: COMPONENT_LABELS[name],
      style: name,
      mark: 'box',
      values: results.map(({ weights: { [name]: box } }) =>
        box ? { value: box.median, lower: box.p05, upper: box.p95, box: [box.p25, box.p75] } : null,
      ),
    })),
    guides: [],
  };
  const sentence =
    at(Math.min) === at(Math.max)
      ? `The mean weight on borrowing is ${at(Math.min)}.`
      : `The mean weight on borrowing runs from ${at(Math.min)} to ${at(Math.max)}.`;
  return finding({ id: 'scenario-weights', title: `Weights of the ${part}s by scenario`, sentence, charts: [chart] });
}

function sizeBox({ sizeDistribution }: ScenarioResult): RowValue {
  const quantile = (share: number): number => {
    let below = 0;
    return (
      sizeDistribution.find(({ probability }) => (below += probability) >= share) ??
      sizeDistribution[sizeDistribution.length - 1]
    ).size;
  };
  return { value: quantile(0.5), lower: quantile(0.05), upper: quantile(0.95), box: [quantile(0.25), quantile(0.75)] };
}

/** The distribution of the control size: in full for the scenario at `index`, and as a box for each. Null for a fixed design. */
export function sizeDistributionFinding({ rows }: ScenarioTable, nMax: number, index = 0): Finding | null {
  const row = rows[index] ?? rows[0];
  if (!row?.results.some(({ twoStage }) => twoStage)) return null;
  const { sizeDistribution, size } = planned(row);
  const chance = (test: (total: number) => boolean): string =>
    formatProbability(sizeDistribution.reduce((sum, one) => sum + (test(one.size) ? one.probability : 0), 0));
  const guides = [guide('Planned', 'x', nMax)];
  const spikes: PlotChart = {
    kind: 'plot',
    id: 'size-distribution',
    title: 'Distribution of the control size',
    description: `${scenarioHeading(row.scenario)}.`,
    x: countAxis('Total controls'),
    y: probabilityAxis('Probability'),
    series: [
      {
        label: 'Probability',
        style: 'control',
        mark: 'spikes',
        x: sizeDistribution.map((one) => one.size),
        y: sizeDistribution.map((one) => one.probability),
      },
    ],
    guides: [...guides, guide('Mean', 'x', size, 'bound')],
  };
  const boxes: RowChart = {
    kind: 'rows',
    id: 'size-by-scenario',
    title: 'Control size by scenario',
    description: 'The median, the middle half as a box, and the 5th to 95th percentiles as a line.',
    x: countAxis('Total controls'),
    rowTitle: 'Scenario',
    rows: rows.map(({ scenario }) => scenario.name),
    series: [
      { label: 'Total controls', style: 'control', mark: 'box', values: rows.map((one) => sizeBox(planned(one))) },
    ],
    guides,
  };
  return finding({
    id: 'size-distribution',
    title: 'Distribution of the control size',
    sentence: `In “${row.scenario.name}”, the trial enrols fewer controls than the planned ${formatCount(nMax)} with probability ${chance((total) => total < nMax)}, and more with probability ${chance((total) => total > nMax)}.`,
    charts: [spikes, boxes],
  });
}
