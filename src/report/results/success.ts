import { rulesInForce, type Decision } from '../../engine/inputs/design';
import type { ProbabilityOfSuccess } from '../../engine/results/design';
import { curveSeries, densityChart, guide, probabilityAxis, spanning } from '../charts/parts';
import { formatPointsSetting, formatProbability, formatSetting, NO_VALUE } from '../format';
import { METHOD_LABELS, METHOD_PHRASES, ruleLabel, ruleProbabilityLabel } from '../labels';
import { numberColumn, textColumn } from '../tables/table-definition';
import { defaultTerms } from '../endpoints/registry';
import { effectAxis } from './effect';
import { finding, present, type Finding } from './finding';
import { comparatorsSentence, requiredProbability } from './headline';

/** A cut further out than this many SDs removes less than 1% of the design prior. */
const NOTABLE_CUT = 2.33;

function cutSentences(
  { designPrior: { mean, sd }, assumedControl }: ProbabilityOfSuccess,
  { lowerIsBetter }: Decision,
): string[] {
  return [0, 1].flatMap((treatmentRate) => {
    const effect = (lowerIsBetter ? -1 : 1) * (treatmentRate - assumedControl);
    return Math.abs(effect - mean) < NOTABLE_CUT * sd
      ? [
          `It is cut off at ${formatPointsSetting(effect)}, where the treatment rate reaches ${formatSetting(treatmentRate)}, and rescaled.`,
        ]
      : [];
  });
}

/** The probability of success under the design prior. */
export function successFinding(success: ProbabilityOfSuccess, decision: Decision): Finding {
  const { designPrior, assumedControl, methods, designPriorCurve, level } = success;
  const mean = guide('Design prior’s mean', 'x', designPrior.mean);
  const belief =
    designPrior.sd === 0
      ? `fixes the effect at ${formatPointsSetting(designPrior.mean)}`
      : `for the effect is normal, with mean ${formatPointsSetting(designPrior.mean)} and SD ${formatPointsSetting(designPrior.sd)}`;
  const terms = methods.length > 1 ? [comparatorsSentence(level)] : [];
  const rules = rulesInForce(decision);
  return finding({
    id: 'probability-of-success',
    title: 'Probability of success',
    sentence: `With ${METHOD_PHRASES[methods[0].method]}, the trial has a probability of success of ${formatProbability(methods[0].success)} under the design prior.`,
    detail: [
      `The design prior ${belief}, at a true control rate of ${formatSetting(assumedControl)}. It plays no part in the analysis.`,
      ...cutSentences(success, decision),
      ...terms,
    ],
    charts: present([
      {
        kind: 'plot',
        id: 'power-by-effect',
        title: 'Power by true effect',
        description: [
          'The probability of meeting the primary rule. Its average over the design prior is the probability of success.',
          ...terms,
        ].join(' '),
        x: spanning(effectAxis(defaultTerms(decision)), methods[0].powerByEffect.x),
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
          x: effectAxis(defaultTerms(decision)),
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
          numberColumn('Required'),
          ...rules.map((rule, index) => numberColumn(index === 0 ? 'Primary rule' : 'Secondary rule')),
        ],
        rows: methods.map((row, index) => ({
          cells: [
            METHOD_LABELS[row.method],
            requiredProbability(row.decision),
            // A comparator's secondary rule is not held to the plan's type I error, so it would be no fair comparison.
            ...rules.map((rule) => (index === 0 || rule === rules[0] ? formatProbability(row[rule]) : NO_VALUE)),
          ],
          kind: index === 0 ? 'highlight' : undefined,
        })),
        note: `“Required” is the value that ${ruleProbabilityLabel(rules[0], decision)} must reach.${rules.length > 1 ? ` The secondary rule is ${ruleLabel(rules[1], decision)}.` : ''}`,
      },
    ],
  });
}
