import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, ConventionalTest } from '../../engine/results/analysis';
import type { NewTrialAlone, Conclusion } from '../../engine/results/checks';
import { formatPoints, formatPointsInterval, formatPValue, formatRate, formatSetting, NO_VALUE } from '../format';
import { METHOD_PHRASES, ruleProbabilityLabel } from '../labels';
import { numberColumn, textColumn, type Row } from '../tables/table-definition';
import { effectDecimals, formatRuleProbability, ruleClaim } from './effect';
import { finding, present, type Finding } from './finding';

/** False when the analysis itself is the one without borrowing. */
export function borrowsBeside({ method }: Analysis, alone: NewTrialAlone): boolean {
  return method !== alone.outcome.method;
}

/** What borrowing did to the probability that decides. Null without borrowing or without a treatment arm. */
export function withoutBorrowingSentence(
  { decision }: AnalysisInput,
  analysis: Analysis,
  alone: NewTrialAlone,
): string | null {
  const { outcome } = alone;
  if (!outcome.effect || !analysis.effect || !borrowsBeside(analysis, alone)) return null;
  const rule = decision.primaryRule;
  const without = formatRuleProbability(rule, outcome.effect, decision);
  const borrowing = formatRuleProbability(rule, analysis.effect, decision, analysis.error.probability);
  const met = outcome.decision?.success;
  const side = met === analysis.decision?.success ? '' : `, which would ${met ? '' : 'not '}reach the same threshold`;
  const [from, to] = [outcome, analysis].map(({ control }) => formatRate(control.mean, effectDecimals(analysis)));
  const moved =
    from === to ? `leaves the control estimate at ${to}` : `moves the control estimate from ${from} to ${to}`;
  return `Without borrowing, the probability of ${ruleClaim(rule, decision)} is ${without}${side}. Borrowing makes it ${borrowing}, and ${moved}.`;
}

function testSentence(test: ConventionalTest, decimals: number, level: number | undefined): string {
  const verdict =
    level === undefined
      ? ''
      : `, which is ${test.pValue <= level ? '' : 'not '}significant at the plan’s level of ${formatSetting(level)}`;
  return `A conventional score test on the new trial alone gives a one-sided ${formatPValue(test.pValue, level)}${verdict} (effect ${formatPoints(test.estimate, decimals)} percentage points, 95% confidence interval ${formatPointsInterval(test, decimals)}).`;
}

/** The same data without the history, Bayesian and conventional. `level` is a locked plan's type I error level. */
export function newTrialAloneFinding(
  input: AnalysisInput,
  analysis: Analysis,
  alone: NewTrialAlone,
  level?: number,
): Finding | null {
  const { test } = alone;
  if (!test) return null;
  const { decision } = input;
  const rule = decision.primaryRule;
  const decimals = effectDecimals(analysis);
  const posterior = (label: string, { effect }: Conclusion, error = 0): Row | undefined =>
    effect && {
      cells: [
        label,
        formatPoints(effect.mean, decimals),
        formatPointsInterval(effect, decimals),
        formatRuleProbability(rule, effect, decision, error),
        NO_VALUE,
      ],
    };
  const p = (value: number): string => formatPValue(value, level).replace(/^p (= )?/, '');
  const main = posterior(`With ${METHOD_PHRASES[analysis.method]}`, analysis, analysis.error.probability);
  const scores = [formatPoints(test.estimate, decimals), formatPointsInterval(test, decimals)];
  return finding({
    id: 'new-trial-alone',
    title: 'The new trial alone',
    sentence: testSentence(test, decimals, level),
    detail: ['It tests the primary rule’s claim, for comparison. It is not the rule, and takes both sizes as fixed.'],
    tables: [
      {
        id: 'new-trial-alone',
        title: 'The effect with and without the history',
        columns: [
          textColumn('Analysis'),
          ...['δ (points)', '95% interval', ruleProbabilityLabel(rule, decision), 'One-sided p'].map((label) =>
            numberColumn(label),
          ),
        ],
        rows: present([
          main && { ...main, kind: 'highlight' as const },
          borrowsBeside(analysis, alone) && posterior('Without borrowing', alone.outcome),
          { cells: ['Score test', ...scores, NO_VALUE, p(test.pValue)] },
          test.exactPValue !== null && {
            cells: ['Fisher’s exact test', NO_VALUE, NO_VALUE, NO_VALUE, p(test.exactPValue)],
          },
        ]),
        note: 'The score test and its confidence interval are Miettinen and Nurminen’s; the other intervals are credible intervals.',
      },
    ],
  });
}
