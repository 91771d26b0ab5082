import { addNoise } from '../fit/add-noise';
import { fitRegression } from '../fit/fit-regression';
import { directPredictor, regressionPredictor } from '../fit/predictors';
import { finestDetail, tauDetail, type Regression } from '../fit/regression';
import { tabulate } from '../fit/tabulate';
import { defineMethod } from './method';

/**
 * SPx (Schwartz, Ji and Wang, arXiv:2410.07242). The history follows θ_h ~ N(β·x_h, τ²), and the new θ one of:
 * - hist: N(Σ w_h θ_h, σ²), weighting the trials whose prediction is near the new trial's;
 * - reg: N(β·x_new, c·τ²);
 * - ind: a conjugate prior that does not borrow.
 */
export const spx = defineMethod({
  label: 'SPx',
  usesCovariates: true,
  constants: {
    kind: 'group',
    fields: {
      weights: {
        kind: 'weights',
        label: 'The expert weights',
        parts: {
          hist: { label: "The direct expert's weight", fallback: 1 / 8 },
          reg: { label: "The regression expert's weight", fallback: 1 / 8 },
          ind: { label: "The no-borrowing expert's weight", fallback: 3 / 4 },
        },
      },
      /** Intercept ~ Cauchy(0, interceptScale) */
      interceptScale: { kind: 'scale', label: 'The prior scale of the intercept', fallback: 2.5 },
      /** Each other β ~ Cauchy(0, coefficientScale) */
      coefficientScale: { kind: 'scale', label: 'The prior scale of the coefficients', fallback: 2.5 },
      /** τ ~ half-Cauchy(tauScale) */
      tauScale: { kind: 'scale', label: 'The prior scale of τ', fallback: 2.5, symbol: 'τ' },
      /** σ ~ half-Cauchy(sigmaScale) */
      sigmaScale: { kind: 'scale', label: 'The prior scale of σ', fallback: 0.02, symbol: 'σ' },
      /** The regression expert's variance is c·τ². */
      c: { kind: 'number', label: 'The variance factor c', min: 0.0001, max: 100, fallback: 1 / 25 },
      /** w_h ∝ similarityBase^(|difference in prediction| / similarityDistance) */
      similarityBase: { kind: 'number', label: 'The similarity base', min: 0.001, max: 1, fallback: 0.5 },
      /** The paper's 0.05 in rate is 0.2 in logit near one half. */
      similarityDistance: { kind: 'distance', label: 'The similarity distance', fallback: 0.2 },
      noBorrowing: { kind: 'conjugate', label: 'the no-borrowing expert', role: 'expert' },
    },
  },

  fit(context, { weights, noBorrowing, ...constants }) {
    const { seed, family } = context;
    const { limits } = family;
    const data = context.data();
    const { hist, reg, hierarchy } = context.cached(data, { method: 'spx', constants, seed }, (progress) => {
      const scales = [...data.columns.map(() => constants.coefficientScale), constants.interceptScale];
      const regression: Regression = {
        arms: data.arms,
        pooled: data.pooled,
        limits,
        rows: data.rows,
        newRow: data.newRow,
        coefficientPriors: scales.map((scale) => ({ distribution: 'cauchy', centre: 0, scale })),
        tauPrior: { distribution: 'half-cauchy', scale: constants.tauScale },
        tauDetail: tauDetail(data, constants.c),
      };
      const similarity = {
        base: constants.similarityBase,
        distance: constants.similarityDistance,
        at: family.similarityAt,
      };
      const predictors = [directPredictor(regression, similarity), regressionPredictor(constants.c)];
      const { predictions, draws } = fitRegression(regression, predictors, seed, progress);
      const sigmaPrior = { distribution: 'half-cauchy', scale: constants.sigmaScale } as const;
      const direct = predictions[0].map((average) => addNoise(average, sigmaPrior, finestDetail(data.pooled)));
      return {
        hist: tabulate(direct, limits),
        reg: tabulate(predictions[1], limits),
        hierarchy: { regression, draws, similarity },
      };
    });
    return {
      data,
      hierarchy,
      components: [
        { name: 'hist', role: 'borrowing', weight: weights.hist, density: hist },
        { name: 'reg', role: 'borrowing', weight: weights.reg, density: reg },
        { name: 'ind', role: 'no-borrowing', weight: weights.ind, density: noBorrowing },
      ],
    };
  },

  reweighted(values, ind) {
    const { hist, reg } = values.weights;
    const share = hist + reg > 0 ? hist / (hist + reg) : 0.5;
    const tidy = (weight: number): number => Number(((1 - ind) * weight).toFixed(10));
    return { ...values, weights: { hist: tidy(share), reg: tidy(1 - share), ind } };
  },
});
