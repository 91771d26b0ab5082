import { RULES } from '../inputs/design';
import type { Truth } from '../inputs/evaluation';
import { clamp } from '../math/special';
import { between, mapWithProgress } from '../progress';
import type { BoxSummary, OperatingCharacteristics, ScenarioResult } from '../results/design';
import type { Progress } from '../tasks';
import { Enumeration, type Estimates } from './enumeration';
import type { Study } from './study';

type Estimation = Pick<OperatingCharacteristics, 'size' | 'bias' | 'rmse' | 'coverage' | 'width'>;

/**
 * The share of an outcome in which an interval's limit lies on the near side of the truth, `gap` away. Across the cell of a
 * continuous estimate the limit moves, by as much as it does to the next cell.
 */
function shareWithin({ outcomes, space }: Enumeration, limits: Float64Array, i: number, gap: number): number {
  const { steps, patients } = outcomes;
  const next = patients[i + 1] === patients[i] && steps[i + 1] === steps[i] + 1 ? i + 1 : i;
  const movement = Math.abs(limits[next] - limits[i]);
  if (Math.abs(gap) >= movement || space.isWhole(steps[i], patients[i])) return Number(gap >= 0);
  return clamp(0.5 + gap / movement, 0, 1);
}

/** The mean size, and how well the control value is estimated when it is truly `value`. */
export function estimationAt(
  enumeration: Enumeration,
  { means, lowers, uppers }: Estimates,
  value: number,
): Estimation {
  const probabilities = enumeration.probabilities(value);
  let [bias, squared, covered, width] = [0, 0, 0, 0];
  // One pass, since this is the inner loop of every design.
  for (let i = 0; i < probabilities.length; i++) {
    const probability = probabilities[i];
    if (probability === 0) continue;
    bias += probability * (means[i] - value);
    squared += probability * (means[i] - value) ** 2;
    width += probability * (uppers[i] - lowers[i]);
    const above = shareWithin(enumeration, lowers, i, value - lowers[i]);
    if (above > 0) covered += probability * (above * shareWithin(enumeration, uppers, i, uppers[i] - value));
  }
  return { size: enumeration.meanSize(value), bias, rmse: Math.sqrt(squared), coverage: Math.min(1, covered), width };
}

function sizeDistribution(enumeration: Enumeration, value: number): ScenarioResult['sizeDistribution'] {
  const { patients } = enumeration.outcomes;
  const totals = new Float64Array(patients[patients.length - 1] + 1);
  const probabilities = enumeration.probabilities(value);
  for (let i = 0; i < probabilities.length; i++) totals[patients[i]] += probabilities[i];
  return Array.from(totals, (probability, size) => ({ size, probability: Math.min(1, probability) })).filter(
    ({ probability }) => probability > 1e-9,
  );
}

/** Sorts the values once, and returns their box summary at any true value. */
function boxSummariser(enumeration: Enumeration, values: Float64Array): (value: number) => BoxSummary {
  const order = new Uint32Array(values.length).map((_, i) => i).sort((a, b) => values[a] - values[b]);
  return (value) => {
    const probabilities = enumeration.probabilities(value);
    let [position, reached] = [0, probabilities[order[0]]];
    const [p05, p25, median, p75, p95] = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => {
      while (reached < share && position < order.length - 1) reached += probabilities[order[++position]];
      return values[order[position]];
    });
    let mean = 0;
    for (let i = 0; i < values.length; i++) if (probabilities[i] > 0) mean += probabilities[i] * values[i];
    return { mean: Math.min(1, mean), p05, p25, median, p75, p95 };
  };
}

/** Sums over the outcomes of Stage 1, Stage 2 and the treatment arm. Every truth must be possible. */
export function operatingCharacteristics(study: Study, truths: Truth[], progress: Progress): ScenarioResult[] {
  if (truths.length === 0) return [];
  const values = truths.map((truth) => truth.trueControl);
  const enumeration = new Enumeration(study, { from: Math.min(...values), to: Math.max(...values) });
  const { estimates, boundaries } = enumeration.survey(RULES, between(progress, 0, 0.85));
  const [positive, clinical] = boundaries;
  const boxes = estimates.weights.map((weights) => boxSummariser(enumeration, weights));
  const ofControls = (
    value: number,
  ): { estimation: Estimation } & Pick<ScenarioResult, 'sizeDistribution' | 'weights'> => ({
    estimation: estimationAt(enumeration, estimates, value),
    sizeDistribution: sizeDistribution(enumeration, value),
    weights: Object.fromEntries(study.prior.components.map(({ name }, k) => [name, boxes[k](value)])),
  });
  // The effect has no bearing on the controls, so truths that share a control value share their part.
  const known = new Map<number, ReturnType<typeof ofControls>>();
  return mapWithProgress(truths, between(progress, 0.85, 1), (truth) => {
    const { trueControl, trueEffect } = truth;
    if (!known.has(trueControl)) known.set(trueControl, ofControls(trueControl));
    const { estimation, ...distributions } = known.get(trueControl)!;
    return {
      trueControl,
      trueEffect,
      ...estimation,
      pPositive: enumeration.successProbability(positive, truth)!,
      pClinical: enumeration.successProbability(clinical, truth)!,
      ...distributions,
    };
  });
}
