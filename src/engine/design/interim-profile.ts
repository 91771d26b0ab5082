import { stage2Size } from '../analysis/stage2';
import { maxBy, sum } from '../math/arrays';
import { binomialProbabilities } from '../math/binomial';
import { effectiveSampleSize } from '../posterior/posterior';
import { updaterFor } from '../posterior/updater';
import { weightsByName } from '../prior/prior';
import type { InterimOutcome, InterimProfile } from '../results/design';
import type { Planning } from './planning';

export function interimProfile({ primary, evaluation }: Planning): InterimProfile {
  const { prior, design } = primary;
  const patients = design.nStage1 ?? design.nMax;
  const updater = updaterFor(prior, patients);
  const outcomes = Array.from({ length: patients + 1 }, (_, responders): InterimOutcome => {
    const posterior = updater.update({ responders, patients });
    const moments = posterior.moments();
    const ess = effectiveSampleSize(moments, patients);
    return {
      responders,
      rate: responders / patients,
      mean: moments.mean,
      weights: weightsByName(prior, updater.weightsOf(posterior)),
      ess,
      stage2: design.nStage1 === null ? null : stage2Size(design, patients, ess.borrowed),
    };
  });
  const most = maxBy(outcomes, (outcome) => outcome.ess.borrowed);
  const { assumedControl } = evaluation;
  const probabilities = binomialProbabilities(patients, assumedControl);
  const meanBorrowed = sum(outcomes.map(({ responders, ess }) => probabilities[responders] * ess.borrowed));
  return { patients, outcomes, maxBorrowed: most.ess.borrowed, maxBorrowedAt: most.rate, meanBorrowed, assumedControl };
}
