import type { ResolvedEvaluation } from '../../engine/inputs/evaluation';
import type { DesignHeadline } from '../../engine/results/design';
import {
  formatErrorRate,
  formatFixed,
  formatPointsSetting,
  formatProbability,
  formatRate,
  formatSetting,
} from '../format';
import { numberColumn, type Column } from '../tables/table-definition';
import { present } from './finding';

interface HeadlineLayout {
  columns: Column[];
  cells: (headline: DesignHeadline) => string[];
  note: string;
}

const ASSUMED = 'At the assumed control rate';

/** How a table sums up each design in a row. Only with a two-stage design among them does the size vary. */
export function headlineLayout(evaluation: ResolvedEvaluation, twoStage: boolean): HeadlineLayout {
  const { range, assumedControl, effect, typeOneLevel } = evaluation;
  const fields = present<[Column, (headline: DesignHeadline) => string]>([
    [numberColumn('Worst', 'Type I error'), (one) => formatErrorRate(one.worstTypeOneError, typeOneLevel)],
    [numberColumn('At rate', 'Type I error'), (one) => formatRate(one.worstAt)],
    [numberColumn('Type I error', ASSUMED), (one) => formatErrorRate(one.typeOneError, typeOneLevel)],
    [numberColumn('Power', ASSUMED), (one) => formatProbability(one.power)],
    twoStage && [numberColumn('Mean controls', ASSUMED), (one) => formatFixed(one.size, 1)],
    twoStage && [numberColumn('Saved', ASSUMED), (one) => formatFixed(one.saved, 1)],
  ]);
  return {
    columns: fields.map(([column]) => column),
    cells: (headline) => fields.map(([, cell]) => cell(headline)),
    note: `The worst type I error is over true control rates from ${formatSetting(range.from)} to ${formatSetting(range.to)}. The assumed control rate is ${formatSetting(assumedControl)}, and power is for an effect of ${formatPointsSetting(effect)}.`,
  };
}
