import type { Arm } from '../endpoints/endpoint';
import { intervalOf } from '../math/arrays';
import { ORDER } from '../math/gauss-legendre';
import { priorWeights, type Prior } from '../prior/prior';
import { gridFor, type Grid } from './grid';
import { Posterior } from './posterior';

/** Nodes are dropped once the likelihood is so small that all of the prior's mass could add only this share. */
const NEGLIGIBLE = 1e-11;

/** Updates one prior by any number of arms: p(θ | arm) ∝ L(θ) · Σ p_k · p_k(θ | history). */
export class Updater {
  private readonly mixed: Float64Array;
  private readonly likelihoods: Float64Array;
  private weights: number[] = [];

  constructor(
    readonly prior: Prior,
    readonly grid: Grid,
    private readonly componentMasses = grid.masses,
  ) {
    // An analysis makes dozens of updaters, and allocating is much of its time.
    const nodes = grid.thetas.length;
    const both = new Float64Array(2 * nodes);
    [this.likelihoods, this.mixed] = [both.subarray(0, nodes), both.subarray(nodes)];
    this.mix(prior.components.map(({ weight }) => weight));
  }

  /** Pass `masses` to reuse one buffer; the posterior is then valid only until the next update. */
  update(arm: Arm, masses: Float64Array = new Float64Array(this.mixed.length)): Posterior {
    const { mixed, likelihoods, grid, prior } = this;
    if (prior.weightsGiven) this.mix(priorWeights(prior, arm));
    const [f, g] = grid.basis;
    const { first: ofF, second: ofG, mode, peak } = prior.family.likelihood(arm);
    const lastNode = mixed.length - 1;

    // The likelihood falls away from its mode, so whole panels are added outwards until it has vanished.
    const start = 1 + ORDER * intervalOf(grid.edges, mode);
    let total = 0;
    let last = start;
    for (; last <= lastNode; last++) {
      const likelihood = Math.exp(ofF * f[last] + ofG * g[last] - peak);
      total += (likelihoods[last] = likelihood) * mixed[last];
      if (last === lastNode || (last % ORDER === 0 && likelihood < NEGLIGIBLE * total)) break;
    }
    let first = start - 1;
    for (; first >= 0; first--) {
      const likelihood = Math.exp(ofF * f[first] + ofG * g[first] - peak);
      total += (likelihoods[first] = likelihood) * mixed[first];
      if (first === 0 || (first % ORDER === 1 && likelihood < NEGLIGIBLE * total)) break;
    }

    for (let i = first; i <= last; i++) masses[i] = (likelihoods[i] * mixed[i]) / total;
    return new Posterior(
      grid,
      masses,
      first,
      last,
      peak + Math.log(total),
      arm.patients === 0 ? this.infiniteFrom() : Infinity,
    );
  }

  /** The components' posterior weights, for the posterior of the latest update. */
  weightsOf({ first, last }: Posterior): number[] {
    const { likelihoods } = this;
    let total = 0;
    const evidence = this.componentMasses.map((masses, k) => {
      let own = 0;
      for (let i = first; i <= last; i++) own += likelihoods[i] * masses[i];
      total += own * this.weights[k];
      return own * this.weights[k];
    });
    return evidence.map((own) => own / total);
  }

  /** A moment of order k is infinite once the value's kth power grows as fast as a component's density falls. */
  private infiniteFrom(): number {
    const { family, components } = this.prior;
    const decays = components.map(({ density }, k) => (this.weights[k] > 0 ? (density.decay ?? Infinity) : Infinity));
    return family.growth === 0 ? Infinity : Math.min(...decays) / family.growth;
  }

  private mix(weights: number[]): void {
    const mixed = this.mixed.fill(0);
    this.weights = weights;
    weights.forEach((weight, k) => {
      if (weight === 0) return;
      const masses = this.componentMasses[k];
      for (let i = 0; i < mixed.length; i++) mixed[i] += weight * masses[i];
    });
  }
}

export function updaterFor(prior: Prior, arm: Arm): Updater {
  return new Updater(prior, gridFor(prior, arm));
}

/** For a run of arms, most of which share a grid with the one before. */
export function updatersFor(prior: Prior): (arm: Arm) => Updater {
  let latest: Updater | undefined;
  return (arm) => {
    const grid = gridFor(prior, arm);
    return latest?.grid === grid ? latest : (latest = new Updater(prior, grid));
  };
}

/** Without an arm, the prior itself. */
export function posteriorOf(prior: Prior, arm: Arm = prior.family.noData): Posterior {
  return updaterFor(prior, arm).update(arm);
}
