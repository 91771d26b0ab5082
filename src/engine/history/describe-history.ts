import { armOf, pooledCounts } from '../fit/arm';
import type { Counts } from '../inputs/counts';
import { includedTrials, type History, type Trial } from '../inputs/history';
import { sum } from '../math/arrays';
import { betaQuantile } from '../math/special';
import type { Fit } from '../methods/method';
import { NO_DATA, posteriorOf } from '../posterior/updater';
import { borrows, withNoBorrowingWeight } from '../prior/prior';
import type { HistoryDescription, ObservedRate } from '../results/history';
import type { Progress } from '../tasks';
import { armEstimates, directWeights } from './arm-estimates';
import { coefficientsOf, covariateProfiles, predictiveInterval, tauInterval } from './regression-summary';
import { historyWarnings } from './warnings';

/** With the exact (Clopper-Pearson) 95% interval. */
function observedRate({ responders, patients }: Counts): ObservedRate {
  return {
    rate: patients === 0 ? 0 : responders / patients,
    lower: responders === 0 ? 0 : betaQuantile(0.025, responders, patients - responders + 1),
    upper: responders === patients ? 1 : betaQuantile(0.975, responders + 1, patients - responders),
  };
}

/** (Q − df) / Q for Cochran's Q of the log odds, with half a patient added to each cell. */
function iSquared(trials: Trial[]): number | null {
  if (trials.length < 2) return null;
  const arms = trials.map(armOf);
  const centre = sum(arms.map((arm) => arm.logOdds / arm.variance)) / sum(arms.map((arm) => 1 / arm.variance));
  const q = sum(arms.map((arm) => (arm.logOdds - centre) ** 2 / arm.variance));
  return q > trials.length - 1 ? 1 - (trials.length - 1) / q : 0;
}

export function describeHistory(
  history: History,
  { prior, data, hierarchy }: Fit,
  progress: Progress,
): HistoryDescription {
  const included = includedTrials(history);
  const pooled = pooledCounts(included);
  const estimates = hierarchy && armEstimates(hierarchy, progress);
  const weights = hierarchy && directWeights(hierarchy);
  return {
    trials: history.trials.map((trial) => {
      const arm = data?.trials.indexOf(trial) ?? -1;
      return {
        name: trial.name,
        responders: trial.responders,
        patients: trial.patients,
        excluded: trial.exclusion !== null,
        observed: observedRate(trial),
        estimate: estimates?.[arm] ?? null,
        directWeight: weights?.[arm] ?? null,
      };
    }),
    pooled: { ...pooled, ...observedRate(pooled) },
    tau: hierarchy ? tauInterval(hierarchy.draws) : null,
    iSquared: iSquared(included),
    coefficients: data && hierarchy ? coefficientsOf(data, hierarchy.draws) : [],
    profiles: data && hierarchy ? covariateProfiles(data, hierarchy.draws) : [],
    prediction: borrows(prior) ? posteriorOf(withNoBorrowingWeight(prior, 0), NO_DATA).summary() : null,
    predictiveInterval: hierarchy ? predictiveInterval(hierarchy.draws) : null,
    warnings: historyWarnings(history, data),
  };
}
