import { rulesInForce, RULES } from '../../engine/inputs/design';
import type { DesignInput } from '../../engine/inputs/tasks';
import type { OperatingCharacteristics } from '../../engine/results/design';
import type { Terms } from '../endpoints/terms';
import { formatFixed, formatProbability } from '../../core/format';
import { ruleLabel } from '../labels';
import { numberColumn, type TableDefinition } from '../tables/table-definition';
import { settingCell } from './design-values';
import { ruleProbability } from './effect';
import { present } from './finding';

/** One design's operating characteristics, with a row for each truth. */
export function characteristicsTable(
  results: OperatingCharacteristics[],
  { decision, design }: Pick<DesignInput, 'decision' | 'design'>,
  terms: Terms,
): TableDefinition {
  const rules = RULES.filter((rule) => rulesInForce(decision).includes(rule));
  const { noun, value, distance, effect } = terms;
  const size = Math.min(...results.map(({ width }) => width / 10));
  const precision = { typical: size, spread: size };
  const labels = [
    'True control',
    `True ${effect.noun}`,
    'Mean controls',
    'Mean patients',
    'Bias',
    'RMSE',
    'Coverage',
    'Width',
  ];
  return {
    id: 'operating-characteristics',
    title: 'Operating characteristics',
    columns: [...labels, ...rules.map((rule) => ruleLabel(rule, decision, terms))].map((label) => numberColumn(label)),
    rows: results.map((result) => ({
      cells: [
        settingCell(value, result.trueControl),
        settingCell(effect, result.trueEffect),
        formatFixed(result.size, 1),
        formatFixed(result.size + design.nTreatment, 1),
        distance.cell(result.bias, precision),
        distance.cell(result.rmse, precision),
        formatProbability(result.coverage),
        distance.cell(result.width, precision),
        ...rules.map((rule) => formatProbability(ruleProbability(rule, result))),
      ],
    })),
    note: present([
      `Bias, RMSE and width, ${terms.design.errorUnit}, describe the control ${noun}. Under each rule stands the probability of meeting it. Fewer controls than planned are not yet a saving: spx calibrate compares the design with one that has the same power and type I error without borrowing.`,
      terms.design.premise,
    ]).join(' '),
  };
}
