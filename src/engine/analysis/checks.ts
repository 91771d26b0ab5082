import { extrapolationChecks } from '../history/warnings';
import type { Counts } from '../inputs/counts';
import type { ChecksInput } from '../inputs/tasks';
import { evenlySpaced } from '../math/arrays';
import { binomialUpperTail } from '../math/binomial';
import { logChoose } from '../math/special';
import type { Fit } from '../methods/method';
import { gridFor } from '../posterior/grid';
import { NO_DATA, posteriorOf, updaterFor } from '../posterior/updater';
import { borrows, onlyComponent, withNoBorrowingWeight, type Prior } from '../prior/prior';
import { CONFLICT_LEVEL, type Checks, type ConflictCheck } from '../results/checks';
import { numericalError } from './numerical-error';
import { outcomeOf } from './outcome';

const MOST_PLOTTED = 201;

/** The counts to plot: around the history's prediction and the observed count. */
function plottedCounts(prior: Prior, { responders, patients }: Counts): number[] {
  const predicted = posteriorOf(borrows(prior) ? withNoBorrowingWeight(prior, 0) : prior, NO_DATA);
  const ends = [responders, patients * predicted.quantile(0.02), patients * predicted.quantile(0.98)];
  const margin = (count: number): number => 3 + 3 * Math.sqrt(count * (1 - count / patients));
  const from = Math.max(0, Math.floor(Math.min(...ends.map((count) => count - margin(count)))));
  const to = Math.min(patients, Math.ceil(Math.max(...ends.map((count) => count + margin(count)))));
  return evenlySpaced(from, to, Math.min(MOST_PLOTTED, to - from + 1)).map(Math.round);
}

/** Box's (1980) check: how far into the tail of what each expert predicted the new controls fall. */
function conflictChecks(prior: Prior, control: Counts): ConflictCheck[] {
  const { responders, patients } = control;
  const { rates } = gridFor(prior, patients);
  const atLeast = rates.map((rate) => binomialUpperTail(responders, patients, rate));
  const atMost = rates.map((rate) => binomialUpperTail(patients - responders, patients, 1 - rate));
  const counts = plottedCounts(prior, control);

  const views = prior.map(({ name }): [ConflictCheck['name'], Prior] => [name, onlyComponent(prior, name)]);
  if (prior.length > 2) views.push(['borrowing', withNoBorrowingWeight(prior, 0)]);
  if (prior.length > 1) views.push(['all', prior]);
  return views.map(([name, view]) => {
    const updater = updaterFor(view, patients);
    const beforeData = updater.update(NO_DATA);
    const probability = Math.min(1, 2 * Math.min(beforeData.expectation(atLeast), beforeData.expectation(atMost)));
    const predictive = {
      x: counts.map((count) => count / patients),
      y: counts.map((y) => Math.exp(logChoose(patients, y) + updater.update({ responders: y, patients }).logEvidence)),
    };
    return { name, probability, conflict: probability < CONFLICT_LEVEL, predictive };
  });
}

export function checks({ prior, data }: Fit, input: ChecksInput): Checks {
  const { control, evaluatedRange: range } = input;
  const observedRate = control.patients > 0 ? control.responders / control.patients : null;
  const { outcome, arms } = outcomeOf(prior, input);
  return {
    observedRate,
    conflict: observedRate === null ? [] : conflictChecks(prior, control),
    extrapolation: data ? extrapolationChecks(data) : [],
    evaluatedRange: range && {
      ...range,
      outside: observedRate !== null && (observedRate < range.from || observedRate > range.to),
    },
    error: numericalError(prior, input, outcome, arms).error,
  };
}
