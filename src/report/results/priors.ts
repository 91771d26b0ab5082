import type { Decision } from '../../engine/inputs/design';
import type { Summary } from '../../engine/results/analysis';
import type { PriorDescription, ProbabilityOfSuccess } from '../../engine/results/design';
import { curveSeries, densityChart, guide, probabilityAxis, rateAxis, spanning } from '../charts/parts';
import {
  countOf,
  formatFixed,
  formatPoints,
  formatPointsInterval,
  formatPointsSetting,
  formatProbability,
  formatRate,
  formatRateInterval,
  formatSetting,
  rateDecimals,
} from '../format';
import { COMPONENT_LABELS, METHOD_LABELS, METHOD_PHRASES, ruleLabel } from '../labels';
import { numberColumn, textColumn } from '../tables/table-definition';
import { effectAxis, effectGuides, ruleClaim } from './effect';
import { finding, present, type Finding } from './finding';

/** The prior for the control rate, and each expert's. */
export function controlPriorFinding({ control, curve, ess, experts }: PriorDescription): Finding {
  const mixed = experts.length > 1;
  const decimals = Math.max(...experts.map(({ summary }) => rateDecimals(summary.median)));
  const cells = (summary: Summary, size: number): string[] => [
    formatRate(summary.mean, decimals),
    formatRate(summary.median, decimals),
    formatRateInterval(summary, decimals),
    formatFixed(size, size < 10 ? 1 : 0),
  ];
  const parts = mixed ? experts : [];
  return finding({
    id: 'control-prior',
    title: 'Prior for the control rate',
    sentence: `The prior for the control rate has median ${formatRate(control.median)} and 95% interval ${formatRateInterval(control, decimals)}.`,
    detail: [
      mixed
        ? 'A mixture’s own effective sample size says little about its influence, which depends on how well the new controls agree with the history.'
        : `By its mean and variance it is worth ${countOf(ess, 'patient')}.`,
    ],
    charts: [
      densityChart({
        id: 'control-prior',
        title: 'Prior for the control rate',
        description: mixed
          ? 'Each part’s own prior, with its weight in brackets, and their mixture.'
          : 'The density before any new controls.',
        x: rateAxis('Control response rate'),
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
    decision.delta0 === 0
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
        x: effectAxis(decision),
        series: [curveSeries('Prior', 'effect', effectCurve, 'area')],
        guides: effectGuides(decision),
      }),
    ],
  });
}

/** The probability of success under the design prior. */
export function successFinding(success: ProbabilityOfSuccess, decision: Decision): Finding {
  const { designPrior, assumedControl, methods, designPriorCurve } = success;
  const mean = guide('Design prior’s mean', 'x', designPrior.mean);
  const belief =
    designPrior.sd === 0
      ? `fixes the effect at ${formatPointsSetting(designPrior.mean)}`
      : `for the effect is normal, with mean ${formatPointsSetting(designPrior.mean)} and SD ${formatPointsSetting(designPrior.sd)}`;
  const rules = [decision.primaryRule, decision.primaryRule === 'positive' ? 'clinical' : 'positive'] as const;
  return finding({
    id: 'probability-of-success',
    title: 'Probability of success',
    sentence: `With ${METHOD_PHRASES[methods[0].method]}, the trial has a probability of success of ${formatProbability(methods[0].success)}.`,
    detail: [
      `The design prior ${belief}, at a true control rate of ${formatSetting(assumedControl)}. It plays no part in the analysis.`,
    ],
    charts: present([
      {
        kind: 'plot',
        id: 'power-by-effect',
        title: 'Power by true effect',
        description:
          'The probability of meeting the primary rule. Its average over the design prior is the probability of success.',
        x: spanning(effectAxis(decision), methods[0].powerByEffect.x),
        y: probabilityAxis('Power', true),
        series: methods.map(({ method, powerByEffect }) => curveSeries(METHOD_LABELS[method], method, powerByEffect)),
        guides: [mean],
      },
      designPrior.sd > 0 &&
        densityChart({
          id: 'design-prior',
          title: 'Design prior for the effect',
          description:
            'What the true effect is believed to be, cut off where the treatment rate would leave 0% to 100%.',
          x: effectAxis(decision),
          series: [curveSeries('Design prior', 'effect', designPriorCurve, 'area')],
          guides: [mean],
        }),
    ]),
    tables: [
      {
        id: 'probability-of-success',
        title: 'Probability of meeting each rule under the design prior',
        columns: [
          textColumn('Method'),
          ...rules.map((rule, index) => numberColumn(`${ruleLabel(rule, decision)}${index === 0 ? ' (primary)' : ''}`)),
        ],
        rows: methods.map((row, index) => ({
          cells: [METHOD_LABELS[row.method], ...rules.map((rule) => formatProbability(row[rule]))],
          kind: index === 0 ? 'highlight' : undefined,
        })),
      },
    ],
  });
}
