import type { ResolvedEvaluation } from '../inputs/evaluation';
import { between } from '../progress';
import type { CalibratedDesign, Calibration } from '../results/design';
import type { Progress } from '../tasks';
import { findSize, findThreshold, findWeight, largestSize, powerOf, resized } from './calibration-searches';
import { Enumeration } from './enumeration';
import { headlineOf, headlineRange } from './headline';
import type { Planning } from './planning';
import type { Study } from './study';

const SEARCHES = { threshold: findThreshold, weight: findWeight, size: findSize };

function judged(study: Study, evaluation: ResolvedEvaluation, progress: Progress): CalibratedDesign {
  const { model, design, decision } = study;
  const enumeration = new Enumeration(study, headlineRange(evaluation));
  const [boundaries] = enumeration.boundaries([decision.primaryRule], progress);
  return { model, design, decision, ...headlineOf(enumeration, boundaries, evaluation) };
}

function heldToLevel(study: Study, evaluation: ResolvedEvaluation, progress: Progress): Study | null {
  const found = findThreshold(study, evaluation, progress);
  return 'study' in found ? found.study : null;
}

/** Each size has its own threshold, so the size is found at a nearby one and then raised until both demands hold. */
function heldAndPowered(held: Study, evaluation: ResolvedEvaluation, progress: Progress): Study | null {
  const found = findSize(held, evaluation, between(progress, 0, 0.7));
  if (!('study' in found)) return null;
  const pause = (): void => progress(0.7);
  for (let nMax = found.value; nMax <= largestSize(held); nMax += Math.ceil(nMax / 200)) {
    const study = heldToLevel(resized(held, nMax), evaluation, pause);
    if (study && powerOf(study, evaluation, pause) >= evaluation.targetPower) return study;
  }
  return null;
}

export function calibrate(planning: Planning, target: Calibration['target'], progress: Progress): Calibration {
  const { primary, evaluation } = planning;
  const current = judged(primary, evaluation, between(progress, 0, 0.05));
  const found = SEARCHES[target](primary, evaluation, between(progress, 0.05, 0.75));
  const calibrated = 'study' in found ? judged(found.study, evaluation, between(progress, 0.75, 0.8)) : null;

  const independent = planning.comparator('independent', () => progress(0.8));
  const alike = resized(independent, calibrated?.design.nMax ?? primary.design.nMax);
  let simple = heldToLevel(alike, evaluation, between(progress, 0.8, 0.85));
  if (target === 'size')
    simple =
      simple &&
      calibrated &&
      heldAndPowered({ ...independent, decision: simple.decision }, evaluation, between(progress, 0.85, 0.99));
  return {
    target,
    evaluation,
    ...('study' in found ? { value: found.value } : { value: null, problem: found.problem }),
    current,
    calibrated,
    noBorrowing: simple && judged(simple, evaluation, between(progress, 0.99, 1)),
  };
}
