import { NormalMixture } from './normal-mixture';
import { noiseDecay, scaleNode, type ScalePrior } from './scale-prior';

/** The step, and the largest σ in prior scales; the half-normal's steep tail needs the finer step. */
const GRIDS = { 'half-cauchy': { step: 0.4, reach: 1e6 }, 'half-normal': { step: 0.1, reach: 12 } };

/**
 * The distribution of x + σ·ε, for x from the mixture, normal ε and σ from its prior, up to a constant factor. σ is
 * integrated, not sampled: draws seldom visit the tail on which a conflict with the history is judged. `detail`
 * is the smallest σ that changes the result.
 */
export function addNoise(mixture: NormalMixture, prior: ScalePrior, detail: number): NormalMixture {
  const { step, reach } = GRIDS[prior.distribution];
  const widened = mixture.copy();
  const result = new NormalMixture(mixture.centre, Math.min(mixture.decay, noiseDecay(prior)));
  for (let index = 0, previous = 0; previous < reach * prior.scale; index++) {
    const { value: sigma, logMass } = scaleNode(prior, detail, step, index);
    result.addMixture(widened.widen(sigma ** 2 - previous ** 2), Math.exp(logMass));
    previous = sigma;
  }
  return result;
}
