/** The format that this version writes: the file's `user_version`, and the `format` of each new version and record. */
export const PROJECT_FORMAT = 2;

/**
 * Each key that stored JSON gained after format 1, as `parent.key`, with the value that older JSON stands for.
 * The value is frozen: a schema's default may change, but what an old plan meant may not. Only ever append.
 */
export const ADDED_KEYS: Record<string, { format: number; value: unknown }> = {
  'version.format': { format: 2, value: 1 },
  'record.format': { format: 2, value: 1 },
  'record.covariateReason': { format: 2, value: null },
  'draft.covariateReason': { format: 2, value: '' },
  'plan.primaryCovariates': { format: 2, value: 'planned' },
  'plan.estimand': { format: 2, value: { description: '', population: '', missingOutcomes: '' } },
  'plan.suggestions': {
    format: 2,
    value: { assumedControl: 'unrecorded', effect: 'unrecorded', range: 'unrecorded', designPrior: 'unrecorded' },
  },
  'plan.writtenFor': { format: 2, value: [] },
  'endpoint.word': { format: 2, value: '' },
  'endpoint.unit': { format: 2, value: '' },
  'decision.secondaryRule': { format: 2, value: null },
};

const SHAPES = 'a b';

const MEASURED = 'mean sd events exposure patients';

/** The keys that only the endpoints of format 2 have. Where an endpoint has one, it is always written. */
export const ENDPOINT_KEYS: Record<string, string> = {
  model: 'endpoint logScale',
  design: 'sd followUp',
  trials: 'patients',
  control: MEASURED,
  treatment: MEASURED,
  noBorrowing: MEASURED,
  vague: MEASURED,
  independent: MEASURED,
};

/** The keys that format 1 always wrote, though their schemas have defaults. JSON that lacks one was altered. */
export const FORMAT_1_KEYS: Record<string, string> = {
  plan: 'identity endpoint model design decision evaluation justifications',
  identity: 'title protocol sponsor indication treatment control',
  endpoint: 'name definition',
  justifications: 'sources borrowing discounting conflict margin threshold size',
  model: 'method covariates scaling priors seed',
  priors: 'spx map rmap commensurate independent treatment',
  spx: 'weights interceptScale coefficientScale tauScale sigmaScale c similarityBase similarityDistance noBorrowing',
  map: 'mean meanSd tauScale',
  rmap: 'mean meanSd tauScale vagueWeight vague',
  commensurate: 'mean meanSd sigmaScale',
  noBorrowing: SHAPES,
  vague: SHAPES,
  independent: SHAPES,
  control: 'responders patients',
  treatment: `${SHAPES} responders patients`,
  design: 'nStage1 gammaMin gammaMax',
  decision: 'lowerIsBetter delta0 qPositive qClinical primaryRule',
  evaluation: 'comparators range assumedControl effect designPrior scenarios typeOneLevel targetPower',
  scenarios: 'covariates',
  history: 'covariates trials',
  covariates: 'unit',
  trials: 'values reference notes exclusion',
  input: 'model decision treatment design',
  rule: 'subject arm allControl control treatment filters response responderValues threshold blank covariates',
  filters: 'values',
  draft:
    'cutOff control covariates notes supersedes correctionReason derivation treatedSoFar chosenTotal sizeReason controlBasis treatment departureReason',
};
