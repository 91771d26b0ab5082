import { addNoise } from '../fit/add-noise';
import { armOf, pooledError } from '../fit/arm';
import { fitRegression } from '../fit/fit-regression';
import { directPredictor, regressionPredictor } from '../fit/predictors';
import { tauDetail, type Regression } from '../fit/regression';
import { tabulate } from '../fit/tabulate';
import { betaDensity } from '../prior/beta-density';
import type { MethodDefinition } from './method';

/**
 * SPx (Schwartz, Ji and Wang, arXiv:2410.07242). The history follows θ_h ~ N(β·x_h, τ²), and the new θ one of:
 * - hist: N(Σ w_h θ_h, σ²), weighting the trials whose predicted rate is near the new trial's;
 * - reg: N(β·x_new, c·τ²);
 * - ind: a Beta prior on the rate.
 */
export const spx: MethodDefinition = {
  label: 'SPx',

  fit(context) {
    const { seed, priors } = context.model;
    const { weights, noBorrowing, ...constants } = priors.spx;
    const data = context.data(true);
    const { hist, reg, hierarchy } = context.cached(data, { method: 'spx', constants, seed }, (progress) => {
      const arms = data.trials.map(armOf);
      const scales = [...data.columns.map(() => constants.coefficientScale), constants.interceptScale];
      const regression: Regression = {
        arms,
        rows: data.rows,
        newRow: data.newRow,
        coefficientPriors: scales.map((scale) => ({ family: 'cauchy', centre: 0, scale })),
        tauPrior: { family: 'half-cauchy', scale: constants.tauScale },
        tauDetail: tauDetail(arms, constants.c),
      };
      const predictors = [directPredictor(arms, constants), regressionPredictor(constants.c)];
      const { predictions, draws } = fitRegression(regression, predictors, seed, progress);
      const sigmaPrior = { family: 'half-cauchy', scale: constants.sigmaScale } as const;
      return {
        hist: tabulate(predictions[0].map((average) => addNoise(average, sigmaPrior, pooledError(arms)))),
        reg: tabulate(predictions[1]),
        hierarchy: { regression, draws, similarity: constants },
      };
    });
    return {
      data,
      hierarchy,
      prior: [
        { name: 'hist', weight: weights.hist, density: hist },
        { name: 'reg', weight: weights.reg, density: reg },
        { name: 'ind', weight: weights.ind, density: betaDensity(noBorrowing) },
      ],
    };
  },

  rescaled: (priors, scale) => ({
    σ: { ...priors, spx: { ...priors.spx, sigmaScale: scale(priors.spx.sigmaScale) } },
    τ: { ...priors, spx: { ...priors.spx, tauScale: scale(priors.spx.tauScale) } },
  }),

  reweighted(priors, ind) {
    const { hist, reg } = priors.spx.weights;
    const share = hist + reg > 0 ? hist / (hist + reg) : 0.5;
    const tidy = (weight: number): number => Number(((1 - ind) * weight).toFixed(10));
    return { ...priors, spx: { ...priors.spx, weights: { hist: tidy(share), reg: tidy(1 - share), ind } } };
  },
};
