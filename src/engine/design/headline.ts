import { InputError } from '../input-error';
import type { RateRange, ResolvedEvaluation } from '../inputs/evaluation';
import { evenlySpaced, maxBy } from '../math/arrays';
import type { CalibratedDesign, DesignHeadline } from '../results/design';
import type { Progress } from '../tasks';
import { Enumeration, type Boundaries } from './enumeration';
import { nullEffect, type Study } from './study';

/** On this scale a binomial rate's SD is 1/(2√n) wherever it lies. */
export const toAngle = (rate: number): number => Math.asin(Math.sqrt(rate));
export const fromAngle = (angle: number): number => Math.sin(angle) ** 2;

/** The control rates that a headline needs. */
export function headlineRange({ range, assumedControl }: ResolvedEvaluation): RateRange {
  return { from: Math.min(range.from, assumedControl), to: Math.max(range.to, assumedControl) };
}

/** The part of the range in which the null effect leaves a treatment rate between 0 and 1. */
function nullRange({ decision }: Study, { from, to }: RateRange): RateRange {
  const shift = decision.lowerIsBetter ? -nullEffect(decision) : nullEffect(decision);
  const possible = { from: Math.max(from, -shift), to: Math.min(to, 1 - shift) };
  if (possible.from <= possible.to) return possible;
  throw new InputError(
    'No control rate in the range leaves room for an effect of δ₀. Change the range or the margin.',
    'evaluation.range',
  );
}

/**
 * The highest type I error anywhere in the range, not only at plotted points. The curve is a sum of binomial
 * probabilities, so a grid of half an SD sees every peak; those near the top are then climbed.
 */
export function worstTypeOneError(
  enumeration: Enumeration,
  boundaries: Boundaries,
  range: RateRange,
): { error: number; rate: number } {
  const { design, decision } = enumeration.study;
  const { from, to } = nullRange(enumeration.study, range);
  const at = (angle: number): { angle: number; rate: number; error: number } => {
    const rate = Math.min(to, Math.max(from, Number(fromAngle(angle).toPrecision(10))));
    const error = enumeration.successProbability(boundaries, { trueControl: rate, trueEffect: nullEffect(decision) })!;
    return { angle: toAngle(rate), rate, error };
  };
  const step = 1 / (4 * Math.sqrt(Math.max(design.nMax, design.nTreatment)));
  const count = Math.max(9, Math.ceil((toAngle(to) - toAngle(from)) / step) + 1);
  const points = evenlySpaced(toAngle(from), toAngle(to), count).map(at);
  const highest = maxBy(points, (point) => point.error).error;
  const peaks = points.filter(
    ({ error }, i) => error >= 0.97 * highest && [i - 1, i + 1].every((j) => !(points[j]?.error > error)),
  );
  const climbed = peaks.map((peak) => {
    for (let stride = step / 2; stride > step / 100; stride /= 2)
      peak = maxBy([peak, at(peak.angle - stride), at(peak.angle + stride)], (point) => point.error);
    return peak;
  });
  return maxBy(climbed, (point) => point.error);
}

export function worstErrorOf(study: Study, range: RateRange, progress: Progress): number {
  const enumeration = new Enumeration(study, range);
  const [boundaries] = enumeration.boundaries([study.decision.primaryRule], progress);
  return worstTypeOneError(enumeration, boundaries, range).error;
}

export function judged(study: Study, evaluation: ResolvedEvaluation, progress: Progress): CalibratedDesign {
  const { model, design, decision } = study;
  const enumeration = new Enumeration(study, headlineRange(evaluation));
  const [boundaries] = enumeration.boundaries([decision.primaryRule], progress);
  return { model, design, decision, ...headlineOf(enumeration, boundaries, evaluation) };
}

export function headlineOf(
  enumeration: Enumeration,
  boundaries: Boundaries,
  evaluation: ResolvedEvaluation,
): DesignHeadline {
  const { design, decision } = enumeration.study;
  const trueControl = evaluation.assumedControl;
  const worst = worstTypeOneError(enumeration, boundaries, evaluation.range);
  const atNull = { trueControl, trueEffect: nullEffect(decision) };
  const size = enumeration.meanSize(trueControl);
  return {
    worstTypeOneError: worst.error,
    worstAt: worst.rate,
    typeOneError: enumeration.successProbability(boundaries, atNull)!,
    power: enumeration.successProbability(boundaries, { trueControl, trueEffect: evaluation.effect })!,
    size,
    saved: design.nMax - size,
    patients: size + design.nTreatment,
  };
}
