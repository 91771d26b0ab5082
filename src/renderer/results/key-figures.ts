import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis } from '../../engine/results/analysis';
import type { NewTrialAlone } from '../../engine/results/checks';
import {
  formatCount,
  formatPoints,
  formatPointsInterval,
  formatRate,
  formatRateInterval,
  formatWeight,
} from '../../report/format';
import { ruleProbabilityLabel } from '../../report/labels';
import { borrowingWeight } from '../../report/results/control';
import { effectDecimals, formatRuleProbability } from '../../report/results/effect';
import { present } from '../../report/results/finding';
import { borrowsBeside } from '../../report/results/new-trial-alone';
import { GLOSSARY } from '../help/glossary';
import type { Stat } from '../ui/stat';

/** The few numbers that stand under an analysis's conclusion. */
export function keyFigures({ decision }: AnalysisInput, analysis: Analysis, alone?: NewTrialAlone | null): Stat[] {
  const { control, treatment, effect, ess, weights, experts, error } = analysis;
  const decimals = effectDecimals(analysis);
  const rate = (label: string, summary: Analysis['control']): Stat => ({
    label,
    value: formatRate(summary.mean, decimals),
    note: formatRateInterval(summary, decimals),
    help: `The posterior mean, above its 95% credible interval. ${GLOSSARY.credibleInterval.text}`,
  });
  return present<Stat>([
    effect && {
      label: ruleProbabilityLabel(decision.primaryRule, decision),
      value: formatRuleProbability(decision.primaryRule, effect, decision, error.probability),
      note: analysis.decision?.success ? 'Rule met' : 'Rule not met',
    },
    alone?.outcome.effect &&
      borrowsBeside(analysis, alone) && {
        label: 'Without borrowing',
        value: formatRuleProbability(decision.primaryRule, alone.outcome.effect, decision),
        note: ruleProbabilityLabel(decision.primaryRule, decision),
      },
    effect && {
      label: 'Effect δ, points',
      value: formatPoints(effect.mean, decimals),
      note: formatPointsInterval(effect, decimals),
    },
    treatment && rate('Treatment rate', treatment),
    rate('Control rate', control),
    {
      label: 'Patients borrowed',
      value: formatCount(ess.borrowed),
      note: `Effective size ${formatCount(ess.total)}`,
      help: GLOSSARY.borrowed.text,
    },
    !effect &&
      experts.length > 1 && {
        label: 'Weight on borrowing',
        value: formatWeight(borrowingWeight(weights)),
        note: 'After the new controls',
      },
  ]);
}
