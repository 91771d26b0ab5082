import { rulesInForce, RULES } from '../../engine/inputs/design';
import type { DesignInput } from '../../engine/inputs/tasks';
import type { OperatingCharacteristics } from '../../engine/results/design';
import { formatFixed, formatPoints, formatProbability, formatSetting, rateDecimals } from '../format';
import { ruleLabel } from '../labels';
import { numberColumn, type TableDefinition } from '../tables/table-definition';
import { ruleProbability } from './effect';

/** One design's operating characteristics, with a row for each truth. */
export function characteristicsTable(
  results: OperatingCharacteristics[],
  { decision, design }: Pick<DesignInput, 'decision' | 'design'>,
): TableDefinition {
  const rules = RULES.filter((rule) => rulesInForce(decision).includes(rule));
  const decimals = rateDecimals(Math.min(...results.map(({ width }) => width / 10)));
  const labels = ['True control', 'True effect', 'Mean controls', 'Mean patients', 'Bias', 'RMSE', 'Coverage', 'Width'];
  return {
    id: 'operating-characteristics',
    title: 'Operating characteristics',
    columns: [...labels, ...rules.map((rule) => ruleLabel(rule, decision))].map((label) => numberColumn(label)),
    rows: results.map((result) => ({
      cells: [
        formatSetting(result.trueControl),
        formatSetting(result.trueEffect),
        formatFixed(result.size, 1),
        formatFixed(result.size + design.nTreatment, 1),
        formatPoints(result.bias, decimals),
        formatPoints(result.rmse, decimals),
        formatProbability(result.coverage),
        formatPoints(result.width, decimals),
        ...rules.map((rule) => formatProbability(ruleProbability(rule, result))),
      ],
    })),
    note: 'Bias, RMSE and width, in percentage points, describe the control rate. Under each rule stands the probability of meeting it. Fewer controls than planned are not yet a saving: spx calibrate compares the design with one that has the same power and type I error without borrowing.',
  };
}
