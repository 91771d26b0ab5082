import { rulesInForce, type Decision } from '../../engine/inputs/design';
import type { Summary } from '../../engine/results/analysis';
import type { PriorDescription } from '../../engine/results/design';
import { curveSeries, densityChart, rateAxis } from '../charts/parts';
import {
  countOf,
  formatFixed,
  formatPoints,
  formatPointsInterval,
  formatProbability,
  formatRate,
  formatSetting,
  formatWideInterval,
  listOf,
} from '../format';
import { COMPONENT_LABELS, ruleClaim } from '../labels';
import { numberColumn, textColumn } from '../tables/table-definition';
import { effectAxis, effectGuides } from './effect';
import { defaultTerms } from '../endpoints/registry';
import { finding, present, type Finding } from './finding';

/** A mixture's median and interval are mostly those of its vague part, and say nothing of the history. */
function mixtureSentence(experts: PriorDescription['experts']): string | null {
  const vague = experts.find(({ name }) => name === 'ind');
  if (!vague) return null;
  const borrowing = experts.filter((part) => part !== vague);
  const medians = borrowing.map(({ summary }) => formatRate(summary.median));
  const centres =
    new Set(medians).size === 1
      ? medians[0]
      : listOf(borrowing.map(({ name }, index) => `${medians[index]} (${COMPONENT_LABELS[name].toLowerCase()})`));
  return `The prior puts ${formatSetting(1 - vague.weight)} of its weight on the history, centred at ${centres}, and ${formatSetting(vague.weight)} on no borrowing.`;
}

/** The prior for the control rate, and each expert's. */
export function controlPriorFinding({ control, curve, ess, experts }: PriorDescription): Finding {
  const mixed = experts.length > 1;
  const cells = (summary: Summary, size: number): string[] => [
    formatRate(summary.mean),
    formatRate(summary.median),
    formatWideInterval(summary),
    formatFixed(size, size < 10 ? 1 : 0),
  ];
  const parts = mixed ? experts : [];
  const mixture = mixed && mixtureSentence(experts);
  const whole = `median ${formatRate(control.median)} and 95% interval ${formatWideInterval(control)}`;
  const cropped = control.median < curve.x[0] || control.median > curve.x[curve.x.length - 1];
  return finding({
    id: 'control-prior',
    title: 'Prior for the control rate',
    sentence: mixture || `The prior for the control rate has ${whole}.`,
    detail: present([
      mixture && `As a whole it has ${whole}${cropped ? '; the chart shows only the rates near the history' : ''}.`,
      mixed
        ? 'A mixture’s own effective sample size says little about its influence, which depends on how well the new controls agree with the history.'
        : `By its mean and variance it is worth ${countOf(ess, 'patient')}.`,
    ]),
    charts: [
      densityChart({
        id: 'control-prior',
        title: 'Prior for the control rate',
        description: mixed
          ? 'Each part’s own prior, with its weight in brackets, and their mixture.'
          : 'The density before any new controls.',
        x: rateAxis('Control rate'),
        series: [
          curveSeries('Whole prior', 'control', curve, 'area'),
          ...parts.map((part) =>
            curveSeries(`${COMPONENT_LABELS[part.name]} (${formatSetting(part.weight)})`, part.name, part.curve),
          ),
        ],
        guides: [],
      }),
    ],
    tables: [
      {
        id: 'control-prior',
        title: 'Summary of the prior for the control rate',
        columns: [
          textColumn('Source'),
          ...['Weight', 'Mean', 'Median', '95% interval', 'Effective size'].map((label) => numberColumn(label)),
        ],
        rows: [
          ...parts.map((part) => ({
            cells: [COMPONENT_LABELS[part.name], formatSetting(part.weight), ...cells(part.summary, part.ess)],
          })),
          { cells: ['Whole prior', '', ...cells(control, ess)], kind: 'highlight' },
        ],
      },
    ],
  });
}

/** The prior that the two arms' priors induce for the effect. */
export function effectPriorFinding({ effect, effectCurve }: PriorDescription, decision: Decision): Finding {
  const clinical =
    decision.delta0 === 0 || !rulesInForce(decision).includes('clinical')
      ? ''
      : `, and that of ${ruleClaim('clinical', decision)} is ${formatProbability(effect.pClinical)}`;
  return finding({
    id: 'effect-prior',
    title: 'Induced prior for the effect',
    sentence: `Before any data, the probability of a benefit is ${formatProbability(effect.pPositive)}${clinical}.`,
    detail: [
      `The effect’s prior median is ${formatPoints(effect.median, 1)} percentage points, with 95% interval ${formatPointsInterval(effect, 1)}.`,
    ],
    charts: [
      densityChart({
        id: 'effect-prior',
        title: 'Induced prior for the effect',
        description: 'The density of δ that follows from the two arms’ priors.',
        x: effectAxis(defaultTerms(decision)),
        series: [curveSeries('Prior', 'effect', effectCurve, 'area')],
        guides: effectGuides(decision),
      }),
    ],
  });
}
