import { armOf } from '../fit/arm';
import { fitRegression } from '../fit/fit-regression';
import { regressionPredictor } from '../fit/predictors';
import { tauDetail, type Regression } from '../fit/regression';
import { tabulate } from '../fit/tabulate';
import type { Priors } from '../inputs/model';
import type { Fit, FitContext, MethodDefinition } from './method';

/** The meta-analytic predictive prior (Neuenschwander et al., 2010): θ_h and the new θ ~ N(μ, τ²). */
export function fitMap(context: FitContext, { mean, meanSd, tauScale }: Priors['map']): Fit {
  const { seed } = context.model;
  const data = context.data(false);
  const { density, hierarchy } = context.cached(data, { method: 'map', mean, meanSd, tauScale, seed }, (progress) => {
    const arms = data.trials.map(armOf);
    const regression: Regression = {
      arms,
      rows: data.rows,
      newRow: [],
      coefficientPriors: [{ family: 'normal', centre: mean, scale: meanSd }],
      tauPrior: { family: 'half-normal', scale: tauScale },
      tauDetail: Math.min(meanSd, tauDetail(arms, 1)),
    };
    const { predictions, draws } = fitRegression(regression, [regressionPredictor(1)], seed, progress);
    return { density: tabulate(predictions[0]), hierarchy: { regression, draws } };
  });
  return { data, hierarchy, prior: [{ name: 'map', weight: 1, density }] };
}

export const map: MethodDefinition = {
  label: 'MAP',
  fit: (context) => fitMap(context, context.model.priors.map),
  rescaled: (priors, scale) => ({ τ: { ...priors, map: { ...priors.map, tauScale: scale(priors.map.tauScale) } } }),
};
