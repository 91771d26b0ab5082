import { ENDPOINT_REFERENCE } from '../../../src/engine/reference/reference-cases';

const planOf = (endpoint, baseline, rest) => ({
  history: ENDPOINT_REFERENCE.histories[`made-up ${endpoint}`],
  model: { endpoint, covariates: { baseline } },
  decision: { lowerIsBetter: true },
  ...rest,
});

/** A small trial of each endpoint but binary, with what an analysis and a design need. */
export const PLANS: Record<string, any> = {
  normal: planOf('normal', 155, {
    control: { mean: -7.5, sd: 12, patients: 40 },
    treatment: { mean: -11.5, sd: 12.5, patients: 60 },
    design: { nMax: 40, nStage1: 20, nTreatment: 50, sd: 12 },
  }),
  count: planOf('count', 69, {
    control: { events: 13, exposure: 200, patients: 100 },
    treatment: { events: 16, exposure: 400, patients: 200 },
    design: { nMax: 60, nStage1: 30, nTreatment: 80, followUp: 3 },
  }),
  survival: planOf('survival', 62, {
    control: { events: 20, exposure: 58.3, patients: 50 },
    treatment: { events: 28, exposure: 127.5, patients: 100 },
    design: { nMax: 40, nStage1: 20, nTreatment: 50, followUp: 1.5 },
  }),
};

export const withModel = (plan, change) => ({ ...plan, model: { ...plan.model, ...change } });

export const withTrials = (plan, change) => ({
  ...plan,
  history: { ...plan.history, trials: plan.history.trials.map((trial, i) => ({ ...trial, ...change(trial, i) })) },
});
