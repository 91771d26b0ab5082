import { InputError } from '../input-error';
import { nameKey } from '../inputs/history';
import { METHODS, type Model } from '../inputs/model';
import type { AnalysisInput } from '../inputs/tasks';
import { METHOD_DEFINITIONS, type Fitter } from '../methods/fitter';
import type { Fit } from '../methods/method';
import { mapWithProgress } from '../progress';
import type { Comparison, Outcome, Sensitivity, Variation } from '../results/checks';
import type { Progress } from '../tasks';
import { outcomeOf } from './outcome';
import { tippingPoint } from './tipping-point';

const SCALE_FACTOR = 4;

interface Change {
  label: string;
  input: AnalysisInput;
}

function vary(changes: Change[], main: Outcome, fitter: Fitter, progress: Progress): Variation[] {
  return mapWithProgress(changes, progress, ({ label, input }, part) => {
    try {
      const { outcome } = outcomeOf(fitter.fit(input, part).prior, input);
      const changed = main.decision
        ? outcome.decision?.success !== main.decision.success
        : outcome.stage2?.total !== main.stage2?.total;
      return { label, outcome, changed };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { label, outcome: null, problem: error.message, changed: false };
    }
  });
}

function withModel(input: AnalysisInput, label: string, change: Partial<Model>): Change {
  return { label, input: { ...input, model: { ...input.model, ...change } } };
}

export function comparison({ prior }: Fit, input: AnalysisInput, fitter: Fitter, progress: Progress): Comparison {
  const methods = [...new Set([input.model.method, ...METHODS])];
  const changes = methods.map((method) => withModel(input, METHOD_DEFINITIONS[method].label, { method }));
  return {
    methods: vary(changes, outcomeOf(prior, input).outcome, fitter, progress),
    tippingPoint: tippingPoint(prior, input),
  };
}

function withoutEachTrial(input: AnalysisInput): Change[] {
  const { history } = input;
  return history.trials
    .filter((trial) => trial.exclusion === null)
    .map((trial) => ({
      label: trial.name,
      input: { ...input, history: { ...history, trials: history.trials.filter((other) => other !== trial) } },
    }));
}

function withoutEachCovariate(input: AnalysisInput, names: string[]): Change[] {
  return names.map((name) => {
    const kept = Object.entries(input.model.covariates).filter(([other]) => nameKey(other) !== nameKey(name));
    return withModel(input, name, { covariates: Object.fromEntries(kept) });
  });
}

function withOtherScales(input: AnalysisInput): Change[] {
  const { rescaled } = METHOD_DEFINITIONS[input.model.method];
  const by = (factor: number): ReturnType<typeof rescaled> => rescaled(input.model.priors, (scale) => scale * factor);
  const [narrower, wider] = [by(1 / SCALE_FACTOR), by(SCALE_FACTOR)];
  return Object.keys(wider).flatMap((symbol) => [
    withModel(input, `Narrower ${symbol} (scale ÷ ${SCALE_FACTOR})`, { priors: narrower[symbol] }),
    withModel(input, `Wider ${symbol} (scale × ${SCALE_FACTOR})`, { priors: wider[symbol] }),
  ]);
}

export function sensitivity(
  { prior, data }: Fit,
  input: AnalysisInput,
  fitter: Fitter,
  progress: Progress,
): Sensitivity {
  const main = outcomeOf(prior, input).outcome;
  const groups = [
    data ? withoutEachTrial(input) : [],
    withoutEachCovariate(input, data?.covariates.map(({ name }) => name) ?? []),
    withOtherScales(input),
  ];
  const variations = vary(groups.flat(), main, fitter, progress);
  const [withoutTrial, withoutCovariate, priorScales] = groups.map((group) => variations.splice(0, group.length));
  return { main, withoutTrial, withoutCovariate, priorScales };
}
