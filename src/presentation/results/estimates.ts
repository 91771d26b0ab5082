import type { ResolvedEvaluation } from '../../engine/inputs/evaluation';
import type { Analysis, Summary } from '../../engine/results/analysis';
import type { Conclusion } from '../../engine/results/checks';
import { precisionOf, type Precision } from '../endpoints/quantity';
import { countOf, formatCount, NO_VALUE } from '../../core/format';

/** The mean or, where heavy tails leave none, the median. */
export const estimateOf = ({ mean, median }: Summary): number => mean ?? median;

/** The digits of an analysis's values and of its effect, which follow the control arm. */
export function precisionOfResult({ control, error }: Conclusion & Partial<Pick<Analysis, 'error'>>): Precision {
  return precisionOf(control, error?.mean, estimateOf(control));
}

/** An effective size, which a distribution without an SD does not have. */
export const formatSize = (patients: number | null): string => (patients === null ? NO_VALUE : formatCount(patients));

/** "The prior is worth 90 controls." */
export function borrowedSentence(borrowed: number | null): string {
  if (borrowed === null) return 'What the prior is worth in controls cannot be said before there are any.';
  if (Math.abs(borrowed) < 0.5) return 'The prior adds no information to the control arm.';
  return borrowed > 0
    ? `The prior is worth ${countOf(borrowed, 'control')}.`
    : `The prior adds doubt: it costs the information of ${countOf(-borrowed, 'control')}.`;
}

/** The digits of a true control value within the range that a design is evaluated on. */
export function precisionOfRange({ range, assumedControl }: ResolvedEvaluation): Precision {
  return { typical: assumedControl, spread: (range.to - range.from) / 20 };
}
