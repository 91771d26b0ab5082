import { RULES } from '../inputs/design';
import type { Truth } from '../inputs/evaluation';
import { between, mapWithProgress } from '../progress';
import type { BoxSummary, OperatingCharacteristics, ScenarioResult } from '../results/design';
import type { Progress } from '../tasks';
import { Enumeration, type Estimates } from './enumeration';
import type { Study } from './study';

type Estimation = Pick<OperatingCharacteristics, 'size' | 'bias' | 'rmse' | 'coverage' | 'width'>;

/** The mean size, and how well the control rate is estimated when it is truly `rate`. */
export function estimationAt(enumeration: Enumeration, { means, lowers, uppers }: Estimates, rate: number): Estimation {
  const covered = enumeration.expectation(rate, (i) => Number(lowers[i] <= rate && rate <= uppers[i]));
  return {
    size: enumeration.meanSize(rate),
    bias: enumeration.expectation(rate, (i) => means[i] - rate),
    rmse: Math.sqrt(enumeration.expectation(rate, (i) => (means[i] - rate) ** 2)),
    coverage: Math.min(1, covered),
    width: enumeration.expectation(rate, (i) => uppers[i] - lowers[i]),
  };
}

function sizeDistribution(enumeration: Enumeration, rate: number): ScenarioResult['sizeDistribution'] {
  const { patients } = enumeration.outcomes;
  const totals = new Float64Array(patients[patients.length - 1] + 1);
  enumeration.probabilities(rate).forEach((probability, i) => (totals[patients[i]] += probability));
  return Array.from(totals, (probability, size) => ({ size, probability: Math.min(1, probability) })).filter(
    ({ probability }) => probability > 1e-9,
  );
}

/** Sorts the values once, and returns their box summary at any true rate. */
function boxSummariser(enumeration: Enumeration, values: Float64Array): (rate: number) => BoxSummary {
  const order = new Uint32Array(values.length).map((_, i) => i).sort((a, b) => values[a] - values[b]);
  return (rate) => {
    const probabilities = enumeration.probabilities(rate);
    let [position, reached] = [0, probabilities[order[0]]];
    const [p05, p25, median, p75, p95] = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => {
      while (reached < share && position < order.length - 1) reached += probabilities[order[++position]];
      return values[order[position]];
    });
    return {
      mean: Math.min(
        1,
        enumeration.expectation(rate, (i) => values[i]),
      ),
      p05,
      p25,
      median,
      p75,
      p95,
    };
  };
}

/** Exact sums over Stage 1, Stage 2 and treatment responders. Every truth must be possible. */
export function operatingCharacteristics(study: Study, truths: Truth[], progress: Progress): ScenarioResult[] {
  if (truths.length === 0) return [];
  const rates = truths.map((truth) => truth.trueControl);
  const enumeration = new Enumeration(study, { from: Math.min(...rates), to: Math.max(...rates) });
  const estimates = enumeration.estimates(between(progress, 0, 0.45));
  const [positive, clinical] = enumeration.boundaries(RULES, between(progress, 0.45, 0.85));
  const boxes = estimates.weights.map((weights) => boxSummariser(enumeration, weights));
  return mapWithProgress(truths, between(progress, 0.85, 1), (truth) => ({
    trueControl: truth.trueControl,
    trueEffect: truth.trueEffect,
    ...estimationAt(enumeration, estimates, truth.trueControl),
    pPositive: enumeration.successProbability(positive, truth)!,
    pClinical: enumeration.successProbability(clinical, truth)!,
    sizeDistribution: sizeDistribution(enumeration, truth.trueControl),
    weights: Object.fromEntries(study.prior.map(({ name }, k) => [name, boxes[k](truth.trueControl)])),
  }));
}
