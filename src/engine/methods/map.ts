import { fitRegression } from '../fit/fit-regression';
import { regressionPredictor } from '../fit/predictors';
import { tauDetail, type Regression } from '../fit/regression';
import { tabulate } from '../fit/tabulate';
import type { Working } from './constants';
import { defineMethod, type FitContext, type MethodFit } from './method';

export const MAP_CONSTANTS = {
  kind: 'group',
  fields: {
    /** μ ~ N(mean, meanSd²) */
    mean: { kind: 'location', label: 'The prior mean of μ' },
    meanSd: { kind: 'scale', label: 'The prior SD of μ', fallback: 2 },
    /** τ ~ half-normal(tauScale) */
    tauScale: { kind: 'scale', label: 'The prior scale of τ', fallback: 1, symbol: 'τ' },
  },
} as const;

/** The meta-analytic predictive prior (Neuenschwander et al., 2010): θ_h and the new θ ~ N(μ, τ²). */
export function fitMap(context: FitContext, constants: Working<typeof MAP_CONSTANTS>): MethodFit<'map'> {
  const { mean, meanSd, tauScale } = constants;
  const { seed, family } = context;
  const data = context.data();
  const { density, hierarchy } = context.cached(data, { method: 'map', mean, meanSd, tauScale, seed }, (progress) => {
    const regression: Regression = {
      arms: data.arms,
      pooled: data.pooled,
      limits: family.limits,
      rows: data.rows,
      newRow: [],
      coefficientPriors: [{ distribution: 'gaussian', centre: mean, scale: meanSd }],
      tauPrior: { distribution: 'half-normal', scale: tauScale },
      tauDetail: Math.min(meanSd, tauDetail(data, 1)),
    };
    const { predictions, draws } = fitRegression(regression, [regressionPredictor(1)], seed, progress);
    return { density: tabulate(predictions[0], family.limits), hierarchy: { regression, draws } };
  });
  return { data, hierarchy, components: [{ name: 'map', role: 'borrowing', weight: 1, density }] };
}

export const map = defineMethod({ label: 'MAP', constants: MAP_CONSTANTS, fit: fitMap });
