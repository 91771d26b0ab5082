import type { Counts } from '../../engine/inputs/counts';
import type { Decision } from '../../engine/inputs/design';
import type { Conclusion } from '../../engine/results/checks';
import type { ExampleTrial } from '../../engine/results/design';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import {
  countOf,
  formatCount,
  formatPoints,
  formatPointsInterval,
  formatPointsSetting,
  formatRate,
  formatSetting,
  formatWeight,
  rateDecimals,
  uncapitalise,
} from '../format';
import { borrowingWeight } from './control';
import { decisionSentence } from './effect';
import { borrowedSentence, estimateOf } from './estimates';
import { finding, present, type Finding } from './finding';
import { enrolmentSentence } from './stage2';

function observed({ responders, patients }: Counts, who: string, { one, many }: OutcomeWords): string {
  return `${countOf(responders, one, many)} among ${formatCount(patients)} ${who} (${formatRate(responders / patients)})`;
}

function borrowing({ weights, ess }: Conclusion): string {
  const weight =
    Object.keys(weights).length > 1 ? `Borrowing gets ${formatWeight(borrowingWeight(weights))} of the weight. ` : '';
  return weight + borrowedSentence(ess.borrowed);
}

/** Each simulated trial told step by step: `sentence` gives its truth, and `detail` the steps in order. */
export function exampleTrialFindings(
  trials: ExampleTrial[],
  decision: Decision,
  nMax: number,
  words: OutcomeWords,
): Finding[] {
  return trials.map(({ label, trueControl, trueEffect, interim, final }, index) => {
    const { effect, decision: met } = final.outcome;
    const decimals = rateDecimals(estimateOf(final.outcome.control));
    const stage2 = interim?.outcome.stage2;
    return finding({
      id: `example-trial-${index + 1}`,
      title: label,
      sentence: `The true control rate is ${formatSetting(trueControl)}, and ${trueEffect === 0 ? 'the treatment has no effect' : `the true effect is ${formatPointsSetting(trueEffect)}`}.`,
      detail: present([
        interim && `The interim finds ${observed(interim.control, 'controls', words)}. ${borrowing(interim.outcome)}`,
        interim &&
          stage2 &&
          `The rule says: ${uncapitalise(enrolmentSentence(stage2.total, interim.control.patients, nMax))}`,
        `The trial ends with ${observed(final.control, 'controls', words)} and ${observed(final.treatment, 'treated patients', words)}. ${borrowing(final.outcome)}`,
        effect &&
          met &&
          `The effect is estimated at ${formatPoints(effect.mean, decimals)} points (95% interval ${formatPointsInterval(effect, decimals)}). ${decisionSentence(effect, met.success, decision)}`,
      ]),
    });
  });
}
