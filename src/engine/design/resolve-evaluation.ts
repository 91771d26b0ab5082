import { armOf, pooledCounts } from '../fit/arm';
import type { RateRange, ResolvedEvaluation } from '../inputs/evaluation';
import { includedTrials } from '../inputs/history';
import type { DesignInput } from '../inputs/tasks';
import { clamp, expit } from '../math/special';
import { NO_DATA, posteriorOf } from '../posterior/updater';
import { borrows, withNoBorrowingWeight, type Prior } from '../prior/prior';
import { fromAngle, toAngle } from './headline';
import { nullEffect, requirePossible } from './study';

/** Borrowing does its harm within about this many standard errors of the history, and none beyond. */
const STANDARD_ERRORS_COVERED = 6;
/** z for a one-sided 5% test plus z for 80% power. */
const STANDARD_ERRORS_FOR_POWER = 2.5;

const tidy = (value: number): number => Number(value.toPrecision(10));

/** Two significant digits of the rate, or of its complement above a half. */
export function roundRate(rate: number): number {
  return rate > 0.5 ? tidy(1 - roundRate(1 - rate)) : Number(rate.toPrecision(2));
}

function predictedRate(prior: Prior, { history }: DesignInput): number {
  const pooled = armOf(pooledCounts(includedTrials(history)));
  if (!borrows(prior)) return includedTrials(history).length > 0 ? expit(pooled.logOdds) : 0.5;
  // A history without events predicts a rate of nothing, at which no design can be judged.
  const least = 0.5 / (pooled.patients + 1);
  return clamp(posteriorOf(withNoBorrowingWeight(prior, 0), NO_DATA).quantile(0.5), least, 1 - least);
}

function rangeAround(rate: number, controls: number): RateRange {
  const reach = STANDARD_ERRORS_COVERED / (2 * Math.sqrt(controls));
  const [from, to] = [-reach, reach].map((shift) => fromAngle(clamp(toAngle(rate) + shift, 0, Math.PI / 2)));
  const magnitude = 10 ** Math.floor(Math.log10((to - from) / 8));
  const step = magnitude * ([5, 2, 1].find((multiple) => multiple * magnitude <= (to - from) / 8) ?? 1);
  // For a rare event the worst type I error can lie at a third of the history's rate, so the range goes well below it.
  const margin = (distance: number): number => Math.min(step, Number((distance / 5).toPrecision(1)));
  return {
    from: tidy(Math.max(margin(rate), Math.floor(from / step) * step)),
    to: tidy(Math.min(1 - margin(1 - rate), Math.ceil(to / step) * step)),
  };
}

/** The effect that a trial of this size has about 80% power for without borrowing, as far as there is room for it. */
function detectableEffect(rate: number, { design, decision }: DesignInput): number {
  const favourable = decision.lowerIsBetter ? 1 - rate : rate;
  const standardError = Math.sqrt(1 / design.nMax + 1 / design.nTreatment) / 2;
  const angle = toAngle(clamp(favourable + nullEffect(decision), 0, 1)) + STANDARD_ERRORS_FOR_POWER * standardError;
  const effect = Math.min(fromAngle(Math.min(angle, Math.PI / 2)) - favourable, 0.9 * (1 - favourable));
  return Number(effect.toPrecision(2));
}

/** Fills in what the plan leaves open, from the history and the trial's size. */
export function resolveEvaluation(prior: Prior, input: DesignInput): ResolvedEvaluation {
  const { evaluation, design, decision } = input;
  const assumedControl = evaluation.assumedControl ?? roundRate(predictedRate(prior, input));
  const effect = evaluation.effect ?? detectableEffect(assumedControl, input);
  const assumed = (trueEffect: number, path: string): void =>
    requirePossible({ trueControl: assumedControl, trueEffect }, decision, path, 'The assumed');
  assumed(nullEffect(decision), 'decision.delta0');
  assumed(effect, 'evaluation.effect');
  if (evaluation.designPrior) assumed(evaluation.designPrior.mean, 'evaluation.designPrior.mean');
  return {
    ...evaluation,
    assumedControl,
    effect,
    range: evaluation.range ?? rangeAround(assumedControl, design.nMax),
    designPrior: evaluation.designPrior ?? { mean: effect, sd: tidy(Math.abs(effect) / 2) },
  };
}
