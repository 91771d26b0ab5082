import type { Counts } from '../inputs/counts';
import { intervalOf } from '../math/arrays';
import { binomialLogKernel } from '../math/binomial';
import { ORDER } from '../math/gauss-legendre';
import { logit } from '../math/special';
import type { Prior } from '../prior/prior';
import { gridFor, type Grid } from './grid';
import { Posterior } from './posterior';

/** Nodes are dropped once the likelihood is so small that all of the prior's mass could add only this share. */
const NEGLIGIBLE = 1e-11;

/** Updates one prior by any number of binomial outcomes: p(θ | y) ∝ Binomial(y | n, θ) · Σ p_k · p_k(θ | history). */
export class Updater {
  private readonly mixed: Float64Array;
  private readonly likelihoods: Float64Array;

  constructor(
    readonly prior: Prior,
    readonly grid: Grid,
    private readonly componentMasses = grid.masses,
  ) {
    this.likelihoods = new Float64Array(grid.thetas.length);
    const mixed = (this.mixed = new Float64Array(grid.thetas.length));
    prior.forEach(({ weight }, k) => {
      for (let i = 0; i < mixed.length; i++) mixed[i] += weight * componentMasses[k][i];
    });
  }

  /** Pass `masses` to reuse one buffer; the posterior is then valid only until the next update. */
  update({ responders, patients }: Counts, masses: Float64Array = new Float64Array(this.mixed.length)): Posterior {
    const { mixed, likelihoods, grid } = this;
    const { logRates, logComplements } = grid;
    const observed = patients === 0 ? 0.5 : responders / patients;
    const peak = binomialLogKernel(responders, patients, observed);
    const others = patients - responders;
    const lastNode = mixed.length - 1;

    // The likelihood falls away from the observed rate, so whole panels are added outwards until it has vanished.
    const start = 1 + ORDER * intervalOf(grid.edges, logit(observed));
    let total = 0;
    let last = start;
    for (; last <= lastNode; last++) {
      const likelihood = Math.exp(responders * logRates[last] + others * logComplements[last] - peak);
      total += (likelihoods[last] = likelihood) * mixed[last];
      if (last === lastNode || (last % ORDER === 0 && likelihood < NEGLIGIBLE * total)) break;
    }
    let first = start - 1;
    for (; first >= 0; first--) {
      const likelihood = Math.exp(responders * logRates[first] + others * logComplements[first] - peak);
      total += (likelihoods[first] = likelihood) * mixed[first];
      if (first === 0 || (first % ORDER === 1 && likelihood < NEGLIGIBLE * total)) break;
    }

    for (let i = first; i <= last; i++) masses[i] = (likelihoods[i] * mixed[i]) / total;
    return new Posterior(grid, masses, first, last, peak + Math.log(total));
  }

  /** The components' posterior weights, for the posterior of the latest update. */
  weightsOf({ first, last }: Posterior): number[] {
    const { likelihoods } = this;
    let total = 0;
    const evidence = this.componentMasses.map((masses, k) => {
      let own = 0;
      for (let i = first; i <= last; i++) own += likelihoods[i] * masses[i];
      total += own * this.prior[k].weight;
      return own * this.prior[k].weight;
    });
    return evidence.map((own) => own / total);
  }
}

export function updaterFor(prior: Prior, patients: number): Updater {
  return new Updater(prior, gridFor(prior, patients));
}

export function posteriorOf(prior: Prior, counts: Counts): Posterior {
  return updaterFor(prior, counts.patients).update(counts);
}

export const NO_DATA: Counts = { responders: 0, patients: 0 };
