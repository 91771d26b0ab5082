import type { NormalShape } from '../../../engine/endpoints/normal';
import { pooledMeans } from '../../../engine/endpoints/normal/arm';
import type { DesignSetting, DesignTerms, Variant } from '../design-terms';
import type { Subject } from '../terms';

export const LOG_RATES: Variant = {
  label: 'Use log rates with standard errors',
  hint: 'For overdispersed counts: each arm gives the estimate of a negative binomial fit. Results are shown as rates and their ratio.',
  model: { endpoint: 'normal', logScale: true },
};

const SHARED = {
  variant: LOG_RATES,
  computation: 'integrals over the estimates that each stage can give, without simulation',
  premise: 'Each arm is taken to have the design’s SD.',
  tally: null,
  reach: null,
};

function sdSetting(unit: string, meaning: string): DesignSetting<NormalShape> {
  return {
    key: 'sd',
    label: 'SD for the design',
    unit,
    help: `${meaning} Left empty, it is the history’s reference SD. Analyses use what is observed instead.`,
    automatic: { name: 'the history’s reference SD', of: (trials) => pooledMeans(trials).sd },
  };
}

export function meanDesign({ decision }: Subject, unit: string): DesignTerms<NormalShape> {
  return {
    ...SHARED,
    kind: unit ? `Continuous, in ${unit}` : 'Continuous',
    unit: { label: 'Unit of measurement', hint: 'Such as mg/dL or points. It is a label: no number is converted.' },
    settings: [sdSetting(unit, 'The SD of one patient’s outcome, in both arms.')],
    errorUnit: `in ${unit || 'the endpoint’s units'}`,
    directionHint: decision.lowerIsBetter
      ? 'A lower mean is good, as for pain. For a change, the more negative the better.'
      : 'A higher mean is good, as for the distance walked.',
  };
}

export function logRateDesign({ decision }: Subject, unit: string): DesignTerms<NormalShape> {
  return {
    ...SHARED,
    kind: `Log rates with standard errors${unit && ` (rates ${unit})`}`,
    unit: { label: 'Unit of the rate', hint: 'Such as “per patient-year”. It is a label: no number is converted.' },
    settings: [
      sdSetting('on the log scale', 'The standard error of an arm’s log rate, times the square root of its patients.'),
    ],
    errorUnit: 'on the log scale',
    directionHint: `The events are ${decision.lowerIsBetter ? 'bad, such as exacerbations' : 'good, such as days without symptoms'}.`,
  };
}
