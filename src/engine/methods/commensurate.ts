import { addNoise } from '../fit/add-noise';
import { ArmIntegral } from '../fit/arm-integral';
import { NormalMixture } from '../fit/normal-mixture';
import { tabulate } from '../fit/tabulate';
import { clamp } from '../math/special';
import { defineMethod } from './method';

const STEPS_PER_SD = 100;
const SDS_COVERED = 20;

/** The commensurate prior (Hobbs et al., 2011): one θ₀ for all of the history, and the new θ ~ N(θ₀, σ²). */
export const commensurate = defineMethod({
  label: 'Commensurate',
  constants: {
    kind: 'group',
    fields: {
      /** θ₀ ~ N(mean, meanSd²) */
      mean: { kind: 'location', label: 'The prior mean of θ₀' },
      meanSd: { kind: 'scale', label: 'The prior SD of θ₀', fallback: 2 },
      /** σ ~ half-normal(sigmaScale) */
      sigmaScale: { kind: 'scale', label: 'The prior scale of σ', fallback: 0.5, symbol: 'σ' },
    },
  },

  fit(context, constants) {
    const { limits } = context.family;
    const data = context.data();
    const density = context.cached(data, { method: 'commensurate', constants }, () => {
      const moments = new ArmIntegral();
      data.pooled.integrate(constants.mean, constants.meanSd, moments);
      const sd = Math.sqrt(moments.variance);
      const step = Math.min(sd, 5) / STEPS_PER_SD;
      const common = new NormalMixture(clamp(moments.mean, -limits.core, limits.core));
      for (let theta = moments.mean - SDS_COVERED * sd; theta < moments.mean + SDS_COVERED * sd; theta += step) {
        const logPrior = -0.5 * ((theta - constants.mean) / constants.meanSd) ** 2;
        const weight = Math.exp(data.pooled.logAt(theta) + logPrior - moments.logLikelihood);
        if (weight > 1e-40)
          common.add(weight, { mean: theta, variance: step ** 2, thirdCumulant: 0, fourthCumulant: 0 });
      }
      const sigmaPrior = { distribution: 'half-normal', scale: constants.sigmaScale } as const;
      return tabulate([addNoise(common, sigmaPrior, Math.min(1, sd))], limits);
    });
    return { data, components: [{ name: 'commensurate', role: 'borrowing', weight: 1, density }] };
  },
});
