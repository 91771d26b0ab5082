import type { Decision } from '../inputs/design';
import type { ResolvedEvaluation } from '../inputs/evaluation';
import { LIMITS } from '../inputs/limits';
import { firstPassing } from '../math/search';
import { METHOD_DEFINITIONS } from '../methods/fitter';
import { grouped } from '../phrases';
import { withNoBorrowingWeight } from '../prior/prior';
import type { Progress } from '../tasks';
import { Enumeration } from './enumeration';
import { worstTypeOneError } from './headline';
import type { Study } from './study';

/** A search's answer with the study that it gives, or why there is none. */
export type Found = { value: number; study: Study } | { problem: string };

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

/** Progress for a search of about `expected` equal steps, which never runs past the end. */
function stepper(progress: Progress, expected: number): () => Progress {
  let steps = 0;
  return () => {
    const before = steps++;
    return (done) => progress(1 - Math.exp((-2 * (before + done)) / expected));
  };
}

function worstError(
  enumeration: Enumeration,
  { range }: ResolvedEvaluation,
  progress: Progress,
  decision?: Decision,
): number {
  const [boundaries] = enumeration.boundaries([enumeration.study.decision.primaryRule], progress, decision);
  return worstTypeOneError(enumeration, boundaries, range).error;
}

/** The values that q can take, in ascending order: those a protocol would print. */
const THRESHOLDS = [
  ...Array.from({ length: 99 }, (_, i) => (i + 1) / 100_000),
  ...Array.from({ length: 4991 }, (_, i) => (i + 10) / 10_000),
];

/** The largest q that holds the level. The type I error rises with q at every rate, so bisection is exact. */
export function findThreshold(study: Study, evaluation: ResolvedEvaluation, progress: Progress): Found {
  const step = stepper(progress, 14);
  const enumeration = new Enumeration(study, evaluation.range);
  const field = study.decision.primaryRule === 'positive' ? 'qPositive' : 'qClinical';
  const decisionAt = (index: number): Decision => ({ ...study.decision, [field]: THRESHOLDS[index] });
  const errorAt = (index: number): number => worstError(enumeration, evaluation, step(), decisionAt(index));
  const index = firstPassing(THRESHOLDS.length, -1, (candidate) => errorAt(candidate) <= evaluation.typeOneLevel);
  if (index >= 0) return { value: THRESHOLDS[index], study: { ...study, decision: decisionAt(index) } };
  return {
    problem: `No threshold holds the type I error at ${percent(evaluation.typeOneLevel)}: even at q = ${percent(THRESHOLDS[0])} it reaches ${percent(errorAt(0))}. Borrow less, or narrow the range of control rates.`,
  };
}

/**
 * The smallest no-borrowing weight that holds the level, to 0.001. The error falls with the weight only on the whole,
 * since Stage 2 sizes and boundaries jump, so the weights are scanned before they are bisected.
 */
export function findWeight(study: Study, evaluation: ResolvedEvaluation, progress: Progress): Found {
  const { label, reweighted } = METHOD_DEFINITIONS[study.model.method];
  if (!reweighted)
    return { problem: `The method "${label}" has no no-borrowing weight. Calibrate the threshold instead.` };
  const step = stepper(progress, 24);
  const studyAt = (thousandths: number): Study => ({
    ...study,
    prior: withNoBorrowingWeight(study.prior, thousandths / 1000),
    model: { ...study.model, priors: reweighted(study.model.priors, thousandths / 1000) },
  });
  let lowest = 1;
  const holds = (thousandths: number): boolean => {
    const error = worstError(new Enumeration(studyAt(thousandths), evaluation.range), evaluation, step());
    lowest = Math.min(lowest, error);
    return error <= evaluation.typeOneLevel;
  };
  // Closer together near 1, because borrowing follows the odds of the weight.
  const scan = [0, 100, 200, 300, 400, 500, 600, 700, 750, 800, 850, 900, 925, 950, 965, 980, 990, 995, 1000];
  const first = scan.findIndex(holds);
  if (first < 0) {
    return {
      problem: `No weight holds the type I error at ${percent(evaluation.typeOneLevel)}: the lowest worst case is ${percent(lowest)}. Calibrate the threshold instead.`,
    };
  }
  const thousandths = first === 0 ? 0 : firstPassing(scan[first - 1], scan[first], holds);
  return { value: thousandths / 1000, study: studyAt(thousandths) };
}

/** The study with another n_max, keeping the allocation ratio and the interim's share. */
export function resized(study: Study, nMax: number): Study {
  const proportions = study.design;
  const scaled = (count: number): number => Math.max(1, Math.round((count * nMax) / proportions.nMax));
  const nStage1 = proportions.nStage1 === null ? null : scaled(proportions.nStage1);
  return { ...study, design: { ...proportions, nMax, nStage1, nTreatment: scaled(proportions.nTreatment) } };
}

export function largestSize({ design }: Study): number {
  return Math.floor(LIMITS.designPatientsPerArm * Math.min(1, design.nMax / design.nTreatment));
}

export function powerOf(study: Study, { assumedControl, effect }: ResolvedEvaluation, progress: Progress): number {
  const enumeration = new Enumeration(study, { from: assumedControl, to: assumedControl });
  const [boundaries] = enumeration.boundaries([study.decision.primaryRule], progress);
  return enumeration.successProbability(boundaries, { trueControl: assumedControl, trueEffect: effect })!;
}

/** Power is a saw-tooth in n, so the search goes on below a crossing until this many sizes in a row fall short. */
const MISSES = 25;

/** The smallest n_max that reaches the target power at the assumed control rate and effect. */
export function findSize(study: Study, evaluation: ResolvedEvaluation, progress: Progress): Found {
  const step = stepper(progress, 45);
  const largest = largestSize(study);
  const powerAt = (nMax: number): number => powerOf(resized(study, nMax), evaluation, step());
  const reaches = (nMax: number): boolean => powerAt(nMax) >= evaluation.targetPower;
  let [short, enough] = [0, Math.min(8, largest)];
  for (; !reaches(enough); [short, enough] = [enough, Math.min(largest, 2 * enough)]) {
    if (enough < largest) continue;
    return {
      problem: `No size reaches ${percent(evaluation.targetPower)} power: at the limit of ${grouped(LIMITS.designPatientsPerArm)} patients an arm it is ${percent(powerAt(largest))}. Assume a larger effect.`,
    };
  }
  let smallest = firstPassing(short, enough, reaches);
  for (let nMax = smallest - 2; nMax >= Math.max(1, smallest - MISSES); nMax--) if (reaches(nMax)) smallest = nMax;
  return { value: smallest, study: resized(study, smallest) };
}
