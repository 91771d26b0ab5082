import type { BinaryShape } from '../../../engine/endpoints/binary';
import type { DesignTerms } from '../design-terms';
import type { Subject } from '../terms';

export function binaryDesign({ decision }: Subject): DesignTerms<BinaryShape> {
  return {
    kind: 'Binary',
    unit: null,
    variant: null,
    settings: [],
    computation: 'exact sums over the trial’s possible outcomes',
    premise: null,
    errorUnit: 'in percentage points',
    tally: { of: ({ responders }) => responders, valueAt: (responders, patients) => responders / patients },
    // The last term is for rare events, whose outcomes are skewed.
    reach: (rate, patients) => 9 * Math.sqrt((rate * (1 - rate)) / patients) + 3 / patients,
    directionHint: decision.lowerIsBetter
      ? 'The patients counted had a bad outcome, such as a relapse.'
      : 'The patients counted had a good outcome, such as a remission.',
  };
}
