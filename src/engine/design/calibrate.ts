import type { Shape } from '../endpoints/endpoint';
import type { ResolvedEvaluation } from '../inputs/evaluation';
import { NO_BORROWING } from '../methods/registry';
import { between } from '../progress';
import type { Calibration } from '../results/design';
import type { Progress } from '../tasks';
import { findSize, findThreshold, findWeight, largestSize, powerOf, resized } from './calibration-searches';
import { judged } from './headline';
import type { Planning } from './planning';
import { savingsOf } from './savings';
import type { Study } from './study';
import { heldToLevel } from './threshold-search';

const SEARCHES = { threshold: findThreshold, weight: findWeight, size: findSize };

/** Each size has its own threshold, so the size is found at a nearby one and then raised until both demands hold. */
function heldAndPowered(held: Study, evaluation: ResolvedEvaluation, progress: Progress): Study | null {
  const found = findSize(held, evaluation, between(progress, 0, 0.7));
  if (!('study' in found)) return null;
  const pause = (): void => progress(0.7);
  for (let nMax = found.value; nMax <= largestSize(held); nMax += Math.ceil(nMax / 200)) {
    const study = heldToLevel(resized(held, nMax), evaluation.range, evaluation.typeOneLevel, pause);
    if (study && powerOf(study, evaluation, pause) >= evaluation.targetPower) return study;
  }
  return null;
}

export function calibrate(planning: Planning, target: Calibration['target'], progress: Progress): Calibration<Shape> {
  const { primary, evaluation } = planning;
  const current = judged(primary, evaluation, between(progress, 0, 0.05));
  const found = SEARCHES[target](primary, evaluation, between(progress, 0.05, 0.75));
  const calibrated = 'study' in found ? judged(found.study, evaluation, between(progress, 0.75, 0.8)) : null;

  const alone = planning.comparator(NO_BORROWING, () => progress(0.8));
  const alike = resized(alone, calibrated?.design.nMax ?? primary.design.nMax);
  let simple = heldToLevel(alike, evaluation.range, evaluation.typeOneLevel, between(progress, 0.8, 0.82));
  if (target === 'size')
    simple =
      simple &&
      calibrated &&
      heldAndPowered({ ...alone, decision: simple.decision }, evaluation, between(progress, 0.82, 0.9));
  return {
    target,
    evaluation,
    ...('study' in found ? { value: found.value } : { value: null, problem: found.problem }),
    current,
    calibrated,
    noBorrowing: simple && judged(simple, evaluation, () => progress(0.9)),
    savings: savingsOf(planning, calibrated ?? current, between(progress, 0.9, 1)),
  };
}
