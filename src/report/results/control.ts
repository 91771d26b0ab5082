import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, AnalysisCurves, Weights } from '../../engine/results/analysis';
import type { PlotChart, RowChart } from '../charts/chart-definition';
import { curveSeries, densityChart, guide, probabilityAxis, rateAxis } from '../charts/parts';
import {
  formatCount,
  formatCounts,
  formatRate,
  formatRateInterval,
  formatSetting,
  formatWeight,
  listOf,
  rateDecimals,
  NO_VALUE,
} from '../format';
import { COMPONENT_LABELS } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';
import { borrowedSentence } from './stage2';

/** The weight on all that uses the history. */
export function borrowingWeight(weights: Weights): number {
  return 1 - (weights.ind ?? 0);
}

/** SPx calls the parts of its prior experts; other methods call them components. */
export function partName(weights: Weights): 'expert' | 'component' {
  return 'hist' in weights ? 'expert' : 'component';
}

function posteriorChart({ control }: AnalysisInput, analysis: Analysis, curves: AnalysisCurves): PlotChart {
  const mixed = curves.experts.length > 1;
  const experts = curves.experts.map(({ name, posterior }) =>
    curveSeries(`${COMPONENT_LABELS[name]} (${formatWeight(analysis.weights[name] ?? 0)})`, name, posterior),
  );
  return densityChart({
    id: 'control-posterior',
    title: 'Posterior of the control rate',
    description: mixed
      ? `Each ${partName(analysis.weights)}’s own posterior, with its weight in brackets, and their weighted average.`
      : 'The density of the control rate before and after the new controls.',
    x: rateAxis('Control rate'),
    series: [
      curveSeries(mixed ? 'Averaged posterior' : 'Posterior', 'control', curves.control, 'area'),
      ...(mixed ? experts : [curveSeries('Prior', 'prior', curves.prior)]),
    ],
    guides:
      control.patients > 0 ? [guide('Observed rate', 'x', control.responders / control.patients, 'observed')] : [],
  });
}

function expertsTable({ experts, control, error, weights }: Analysis): TableDefinition {
  const rates = (summary: Analysis['control'], standardError = error.mean): string[] => {
    const decimals = rateDecimals(control.mean, standardError);
    if (standardError > 0.01) return [NO_VALUE, 'not resolved'];
    return [formatRate(summary.mean, decimals), formatRateInterval(summary, decimals)];
  };
  return {
    id: 'experts',
    title: `Weights and posteriors of the ${partName(weights)}s`,
    columns: [
      textColumn('Source'),
      ...['Prior', 'Posterior'].map((label) => numberColumn(label, 'Weight')),
      ...['Mean', '95% interval'].map((label) => numberColumn(label, 'Control rate')),
    ],
    rows: [
      ...experts.map(({ name, priorWeight, weight, posterior }) => ({
        cells: [
          COMPONENT_LABELS[name],
          formatSetting(priorWeight),
          formatWeight(weight),
          ...rates(posterior, error.experts?.[name]),
        ],
      })),
      { cells: ['Averaged', '', '', ...rates(control)], kind: 'highlight' },
    ],
  };
}

/** The control rate's posterior. The chart waits for `curves`. */
export function controlFinding(input: AnalysisInput, analysis: Analysis, curves?: AnalysisCurves | null): Finding {
  const { control, ess, error } = analysis;
  const { responders, patients } = input.control;
  const decimals = rateDecimals(control.mean, error.mean);
  return finding({
    id: 'control',
    title: 'Control rate',
    sentence: `The control rate is estimated at ${formatRate(control.mean, decimals)} (95% credible interval ${formatRateInterval(control, decimals)}).`,
    detail: present([
      patients > 0 &&
        `The new controls alone give ${formatCounts(input.control)}, or ${formatRate(responders / patients, decimals)}.`,
      `${borrowedSentence(ess.borrowed)} The effective sample size is ${formatCount(ess.total)}.`,
    ]),
    charts: curves ? [posteriorChart(input, analysis, curves)] : [],
  });
}

/** Null for a method whose prior has one part. */
export function weightsFinding(analysis: Analysis): Finding | null {
  const { experts, weights } = analysis;
  if (experts.length < 2) return null;
  const borrowing = experts.filter(({ name }) => name !== 'ind');
  const before = borrowing.reduce((sum, { priorWeight }) => sum + priorWeight, 0);
  const subject = borrowing.length > 1 ? 'borrowing experts carry' : 'borrowing component carries';
  const chart: RowChart = {
    kind: 'rows',
    id: 'expert-weights',
    title: `Weights of the ${partName(weights)}s`,
    description: 'The bars are the posterior weights; the crosses are the prior weights.',
    x: probabilityAxis('Weight', true),
    rowTitle: 'Source',
    rows: experts.map(({ name }) => COMPONENT_LABELS[name]),
    series: [
      ...experts.map(({ name, weight }) => ({
        label: COMPONENT_LABELS[name],
        style: name,
        mark: 'bar' as const,
        values: experts.map((row) => (row.name === name ? { value: weight } : null)),
      })),
      {
        label: 'Prior weight',
        style: 'prior',
        mark: 'point',
        values: experts.map(({ priorWeight }) => ({ value: priorWeight })),
      },
    ],
    guides: [],
  };
  return finding({
    id: 'weights',
    title: `Weights of the ${partName(weights)}s`,
    sentence: `The ${subject} ${formatWeight(borrowingWeight(weights))} of the weight, against ${formatSetting(before)} before the data.`,
    detail: [`${listOf(experts.map(({ name, weight }) => `${COMPONENT_LABELS[name]} ${formatWeight(weight)}`))}.`],
    charts: [chart],
    tables: [expertsTable(analysis)],
  });
}
