import { addNoise } from '../fit/add-noise';
import { armLogLikelihood, armOf, pooledCounts } from '../fit/arm';
import { ArmIntegral, integrateArm } from '../fit/arm-integral';
import { NormalMixture } from '../fit/normal-mixture';
import { tabulate } from '../fit/tabulate';
import type { MethodDefinition } from './method';

const STEPS_PER_SD = 100;
const SDS_COVERED = 20;

/** The commensurate prior (Hobbs et al., 2011): one θ₀ for all of the history, and the new θ ~ N(θ₀, σ²). */
export const commensurate: MethodDefinition = {
  label: 'Commensurate',

  fit(context) {
    const constants = context.model.priors.commensurate;
    const data = context.data(false);
    const density = context.cached(data, { method: 'commensurate', constants }, () => {
      const pooled = armOf(pooledCounts(data.trials));
      const moments = new ArmIntegral();
      integrateArm(pooled, constants.mean, constants.meanSd, moments);
      const sd = Math.sqrt(moments.variance);
      const step = Math.min(sd, 5) / STEPS_PER_SD;
      const common = new NormalMixture(Math.max(-8, Math.min(8, moments.mean)));
      for (let theta = moments.mean - SDS_COVERED * sd; theta < moments.mean + SDS_COVERED * sd; theta += step) {
        const logPrior = -0.5 * ((theta - constants.mean) / constants.meanSd) ** 2;
        const weight = Math.exp(armLogLikelihood(pooled, theta) + logPrior - moments.logLikelihood);
        if (weight > 1e-40)
          common.add(weight, { mean: theta, variance: step ** 2, thirdCumulant: 0, fourthCumulant: 0 });
      }
      return tabulate([addNoise(common, { family: 'half-normal', scale: constants.sigmaScale }, Math.min(1, sd))]);
    });
    return { data, prior: [{ name: 'commensurate', weight: 1, density }] };
  },

  rescaled: (priors, scale) => ({
    σ: { ...priors, commensurate: { ...priors.commensurate, sigmaScale: scale(priors.commensurate.sigmaScale) } },
  }),
};
