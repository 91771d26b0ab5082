import cases from '../../../resources/reference/cases.json';
import type { Engine } from '../engine';
import type { Counts } from '../inputs/counts';
import type { Truth } from '../inputs/evaluation';
import { historySchema } from '../inputs/history';
import type { CovariateValues, Method } from '../inputs/model';
import { mapWithProgress } from '../progress';
import type { Progress, TaskInput } from '../tasks';
import { essTolerance, TOLERANCES } from '../tolerances';

type Values = Record<string, number>;

interface ReferenceFit {
  history: string;
  method: Method;
  covariates: CovariateValues;
  analyses: {
    control: number[];
    treatment?: number[];
    delta0?: number;
    nMax?: number;
    expected: Record<string, Values>;
  }[];
  designs: { nMax: number; nStage1?: number; nTreatment: number; delta0: number; expected: (Truth & Values)[] }[];
}

type FitInput = Pick<TaskInput<'analyse'>, 'history' | 'model'>;

/**
 * Results of an independent implementation: ten million MCMC draws, summed on a logit grid of step 0.002. The two-stage
 * design without borrowing comes from R's Beta functions instead: its size is exactly 148, which that grid rounds to 149.
 */
export const REFERENCE = {
  histories: Object.fromEntries(Object.entries(cases.histories).map(([name, own]) => [name, historySchema.parse(own)])),
  fits: cases.fits as unknown as ReferenceFit[],
};

export interface ReferenceResult {
  case: string;
  quantity: string;
  expected: number;
  observed: number;
  tolerance: number;
  passed: boolean;
}

const { mean, quantile, probability, frequency, meanSize, stage2 } = TOLERANCES;
const ANALYSIS_TOLERANCES: Values = {
  mean,
  sd: mean,
  lower: quantile,
  median: quantile,
  upper: quantile,
  total: stage2,
  additional: stage2,
};
const DESIGN_TOLERANCES: Values = { size: meanSize, bias: mean, rmse: mean, width: mean };

function compare(
  name: string,
  prefix: string,
  wanted: Values,
  got: unknown,
  toleranceOf: (key: string) => number,
): ReferenceResult[] {
  return Object.entries(wanted).map(([key, expected]) => {
    const observed = (got as Values | undefined)?.[key] ?? NaN;
    const tolerance = toleranceOf(key);
    return {
      case: name,
      quantity: prefix + key,
      expected,
      observed,
      tolerance,
      passed: Math.abs(observed - expected) <= tolerance,
    };
  });
}

function analysisResults(engine: Engine, fit: ReferenceFit, input: FitInput, name: string): ReferenceResult[] {
  const countsOf = ([responders, patients]: number[]): Counts => ({ responders, patients });
  return fit.analyses.flatMap(({ control, treatment, delta0, nMax, expected }) => {
    const analysis = engine.run('analyse', {
      ...input,
      decision: { delta0 },
      control: countsOf(control),
      treatment: treatment && countsOf(treatment),
      design: nMax === undefined ? null : { nMax, nTreatment: nMax },
    });
    const label = `${name}: control ${control.join('/')}${treatment ? `, treatment ${treatment.join('/')}` : ''}`;
    return Object.entries(expected).flatMap(([group, values]) =>
      compare(label, `${group}.`, values, analysis[group as keyof typeof analysis], (key) =>
        group === 'ess' ? essTolerance(expected.ess.total) : (ANALYSIS_TOLERANCES[key] ?? probability),
      ),
    );
  });
}

function designResults(engine: Engine, fit: ReferenceFit, input: FitInput, name: string): ReferenceResult[] {
  return fit.designs.flatMap(({ expected, delta0, ...design }) => {
    const observed = engine.run('operatingCharacteristics', {
      ...input,
      design,
      decision: { delta0 },
      truths: expected,
    });
    const kind = design.nStage1 === undefined ? 'fixed' : 'two-stage';
    return expected.flatMap(({ trueControl, trueEffect, ...values }, i) => {
      const label = `${name}: ${kind} design, n_max ${design.nMax}, true rate ${trueControl}, effect ${trueEffect}`;
      return compare(label, '', values, observed[i], (key) => DESIGN_TOLERANCES[key] ?? frequency);
    });
  });
}

/** Runs every bundled reference case, and returns a row for each quantity. */
export function runReferenceCases(
  engine: Engine,
  progress: Progress = (): void => {},
  seed?: number,
): ReferenceResult[] {
  return mapWithProgress(REFERENCE.fits, progress, (fit) => {
    const { method, covariates } = fit;
    const input = { history: REFERENCE.histories[fit.history], model: { method, covariates, seed } };
    const values = Object.entries(covariates).map(([name, value]) => `${name}=${value}`);
    const name = [fit.history, method, ...values].join(', ');
    return [...analysisResults(engine, fit, input, name), ...designResults(engine, fit, input, name)];
  }).flat();
}
