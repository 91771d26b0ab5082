import { rulesInForce, ruleThreshold, type Decision, type Rule } from '../../engine/inputs/design';
import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, AnalysisCurves, Effect, Summary } from '../../engine/results/analysis';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import type { Axis, Guide } from '../charts/chart-definition';
import { curveSeries, densityChart, guide, pointsAxis, rateAxis } from '../charts/parts';
import {
  capitalise,
  formatCount,
  formatPoints,
  formatPointsInterval,
  formatPointsSetting,
  formatProbabilityAgainst,
  formatRate,
  formatRateInterval,
  formatRatio,
  formatRatioInterval,
  formatSetting,
  NO_VALUE,
  rateDecimals,
} from '../format';
import { effectDirection, marginName, ruleName, ruleProbabilityLabel } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';
import { borrowedSentence } from './stage2';

type Probabilities = Pick<Effect, 'pPositive' | 'pClinical'>;

export function ruleProbability(rule: Rule, { pPositive, pClinical }: Probabilities): number {
  return rule === 'positive' ? pPositive : pClinical;
}

/** A rule's posterior probability, never rounded across its threshold. */
export function formatRuleProbability(rule: Rule, effect: Probabilities, decision: Decision, error = 0): string {
  return formatProbabilityAgainst(ruleProbability(rule, effect), ruleThreshold(decision, rule), error);
}

/** "a benefit", or "a benefit of more than 10 percentage points" */
export function ruleClaim(rule: Rule, { delta0 }: Decision): string {
  if (rule === 'positive' || delta0 === 0) return 'a benefit';
  return delta0 > 0
    ? `a benefit of more than ${formatPointsSetting(delta0)}`
    : `non-inferiority (a loss of less than ${formatPointsSetting(-delta0)})`;
}

/** "The trial meets its primary rule: the probability of a benefit is 99.2%, and 95% is required." */
export function decisionSentence(effect: Probabilities, success: boolean, decision: Decision, error = 0): string {
  const rule = decision.primaryRule;
  const probability = `the probability of ${ruleClaim(rule, decision)} is ${formatRuleProbability(rule, effect, decision, error)}`;
  return `The trial ${success ? 'meets' : 'does not meet'} its primary rule: ${probability}, ${success ? 'and' : 'but'} ${formatSetting(ruleThreshold(decision, rule))} is required.`;
}

export function effectAxis({ lowerIsBetter }: Decision): Axis {
  return pointsAxis(`Effect δ, ${effectDirection(lowerIsBetter)}`);
}

export function effectGuides({ delta0 }: Decision): Guide[] {
  return present([guide('No effect', 'x', 0), delta0 !== 0 && guide(marginName({ delta0 }), 'x', delta0, 'highlight')]);
}

/** Decimals for an effect, which follow the size of the rates that it compares. */
export function effectDecimals({
  control,
  error,
}: Pick<Analysis, 'control'> & Partial<Pick<Analysis, 'error'>>): number {
  return rateDecimals(control.mean, error?.mean);
}

function measuresTable({ decision }: AnalysisInput, analysis: Analysis, effect: Effect): TableDefinition {
  const decimals = effectDecimals(analysis);
  const ratios = [
    ['Risk ratio', analysis.riskRatio],
    ['Odds ratio', analysis.oddsRatio],
  ] as const;
  const difference = [
    `Risk difference δ, ${effectDirection(decision.lowerIsBetter)} (points)`,
    formatPoints(effect.mean, decimals),
    formatPoints(effect.median, decimals),
    formatPointsInterval(effect, decimals),
  ];
  return {
    id: 'effect-measures',
    title: 'The treatment effect',
    columns: [
      textColumn('Measure'),
      numberColumn('Mean'),
      numberColumn('Median'),
      numberColumn('95% credible interval'),
    ],
    rows: [
      { cells: difference },
      ...ratios.flatMap(([label, ratio]) =>
        ratio
          ? [
              {
                cells: [
                  `${label}, treatment / control`,
                  NO_VALUE,
                  formatRatio(ratio.median),
                  formatRatioInterval(ratio),
                ],
              },
            ]
          : [],
      ),
    ],
    note: `A positive δ, or a ratio ${decision.lowerIsBetter ? 'below' : 'above'} 1, favours treatment. Intervals are equal-tailed.`,
  };
}

function rulesTable(decision: Decision, effect: Effect, met: Record<Rule, boolean>, error: number): TableDefinition {
  return {
    id: 'decision-rules',
    title: 'The decision rules',
    columns: [
      textColumn('Rule'),
      textColumn('Quantity'),
      numberColumn('Probability'),
      numberColumn('Required'),
      textColumn('Result'),
    ],
    rows: rulesInForce(decision).map((rule) => ({
      cells: [
        `${ruleName(rule, decision)} (${rule === decision.primaryRule ? 'primary' : 'secondary'})`,
        ruleProbabilityLabel(rule, decision),
        formatRuleProbability(rule, effect, decision, error),
        formatSetting(ruleThreshold(decision, rule)),
        met[rule] ? 'Met' : 'Not met',
      ],
      kind: rule === decision.primaryRule ? 'highlight' : undefined,
    })),
  };
}

/** Arms in which nobody or everybody had the outcome show no difference, whatever their posteriors say. */
function noContrastSentence({ control, treatment }: AnalysisInput): string | null {
  if (!treatment || control.patients === 0 || treatment.patients === 0) return null;
  const responders = control.responders + treatment.responders;
  if (responders > 0 && responders < control.patients + treatment.patients) return null;
  return `${responders === 0 ? 'Nobody had the outcome in either arm' : 'Everybody had the outcome in both arms'}, so the probability, the effect and the ratios reflect the priors and the arms’ sizes, not an observed difference.`;
}

/** Null without a treatment arm. */
export function decisionFinding(
  input: AnalysisInput,
  analysis: Analysis,
  curves?: AnalysisCurves | null,
): Finding | null {
  const { effect, decision: met, error } = analysis;
  if (!effect || !met) return null;
  const { decision } = input;
  const decimals = effectDecimals(analysis);
  const noContrast = noContrastSentence(input);
  const chart =
    curves?.effect &&
    densityChart({
      id: 'effect-posterior',
      title: 'Posterior of the treatment effect',
      description: 'The density of the risk difference δ. Values above zero favour treatment.',
      x: effectAxis(decision),
      series: [curveSeries('Posterior', 'effect', curves.effect, 'area')],
      guides: effectGuides(decision),
    });
  return finding({
    id: 'decision',
    title: 'Decision',
    sentence: decisionSentence(effect, met.success, decision, error.probability),
    tone: noContrast ? 'warning' : met.success ? 'good' : 'neutral',
    detail: present([
      noContrast,
      `The effect (${effectDirection(decision.lowerIsBetter)}) is estimated at ${formatPoints(effect.mean, decimals)} percentage points (95% credible interval ${formatPointsInterval(effect, decimals)}).`,
    ]),
    charts: present([chart]),
    tables: [rulesTable(decision, effect, met, error.probability), measuresTable(input, analysis, effect)],
  });
}

/** Both arms side by side, with the patients borrowed. Null without a treatment arm. */
export function armsFinding(
  input: AnalysisInput,
  analysis: Analysis,
  words: OutcomeWords,
  curves?: AnalysisCurves | null,
): Finding | null {
  const { control, treatment, ess } = analysis;
  if (!treatment || !input.treatment) return null;
  const decimals = effectDecimals(analysis);
  const row = (
    arm: string,
    { responders, patients }: AnalysisInput['control'],
    summary: Summary,
    borrowed: string,
  ): { cells: string[] } => ({
    cells: [
      arm,
      formatCount(responders),
      formatCount(patients),
      patients > 0 ? formatRate(responders / patients, decimals) : NO_VALUE,
      formatRate(summary.mean, decimals),
      formatRateInterval(summary, decimals),
      borrowed,
    ],
  });
  const chart =
    curves?.treatment &&
    densityChart({
      id: 'arm-posteriors',
      title: 'Posteriors of both arms',
      description: 'The density of each arm’s rate.',
      x: rateAxis('Rate'),
      series: [
        curveSeries('Control', 'control', curves.control, 'area'),
        curveSeries('Treatment', 'treatment', curves.treatment, 'area'),
      ],
      guides: [],
    });
  return finding({
    id: 'arms',
    title: 'Both arms',
    sentence: `The rate is estimated at ${formatRate(treatment.mean, decimals)} on treatment and ${formatRate(control.mean, decimals)} on control.`,
    detail: [borrowedSentence(ess.borrowed)],
    charts: present([chart]),
    tables: [
      {
        id: 'arms',
        title: 'Data and estimates by arm',
        columns: [
          textColumn('Arm'),
          ...[capitalise(words.many), 'Patients', 'Rate'].map((label) => numberColumn(label, 'Observed')),
          ...['Mean', '95% interval', 'Borrowed'].map((label) => numberColumn(label, 'Posterior')),
        ],
        rows: [
          row('Treatment', input.treatment, treatment, NO_VALUE),
          row('Control', input.control, control, formatCount(ess.borrowed)),
        ],
      },
    ],
  });
}
