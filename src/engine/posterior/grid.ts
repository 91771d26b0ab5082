import { LRUCache } from 'lru-cache';
import { sum } from '../math/arrays';
import { NODES, ORDER, WEIGHTS } from '../math/gauss-legendre';
import { expit, softplus } from '../math/special';
import { binomialLandmarks } from '../prior/beta-density';
import { LOGIT_BOUND, type Density, type Distribution, type Prior } from '../prior/prior';

const LANDMARKS_PER_PANEL = 3;

/** Panel edges such that no panel spans more than three landmarks of any list. */
function panelEdges(landmarkLists: (readonly number[])[]): Float64Array {
  const edges = [-LOGIT_BOUND];
  const passed = landmarkLists.map(() => 0);
  for (let edge = -LOGIT_BOUND; edge < LOGIT_BOUND; edges.push(edge)) {
    const limits = landmarkLists.map((landmarks, list) => {
      while (landmarks[passed[list]] <= edge + 1e-9) passed[list]++;
      return landmarks[passed[list] + LANDMARKS_PER_PANEL - 1] ?? LOGIT_BOUND;
    });
    edge = Math.min(LOGIT_BOUND, ...limits);
  }
  return Float64Array.from(edges);
}

/**
 * Gauss-Legendre panels on the logit scale, fine enough for a prior's components and for any data up to some size.
 * Node 0 and the last node hold the mass beyond the bounds; panel p has nodes 1 + 6p to 6 + 6p.
 */
export class Grid {
  readonly edges: Float64Array;
  readonly thetas: Float64Array;
  readonly rates: Float64Array;
  readonly logRates: Float64Array;
  readonly logComplements: Float64Array;
  /** Each component's prior mass at each node. */
  readonly masses: Float64Array[];
  private replicateMasses?: Float64Array[][];

  constructor(
    private readonly densities: Density[],
    patients: number,
    moreLandmarks: number[][] = [],
  ) {
    const edges = panelEdges([binomialLandmarks(patients), ...densities.map((d) => d.landmarks), ...moreLandmarks]);
    const thetas = new Float64Array(ORDER * (edges.length - 1) + 2).fill(LOGIT_BOUND);
    thetas[0] = -LOGIT_BOUND;
    for (let panel = 0; panel < edges.length - 1; panel++)
      for (let k = 0; k < ORDER; k++)
        thetas[1 + ORDER * panel + k] = edges[panel] + NODES[k] * (edges[panel + 1] - edges[panel]);
    this.edges = edges;
    this.thetas = thetas;
    this.rates = thetas.map(expit);
    this.logRates = thetas.map((theta) => -softplus(-theta));
    this.logComplements = thetas.map((theta) => -softplus(theta));
    this.masses = densities.map((density) => this.massesOf(density));
  }

  /** The components' masses in each replicate of the fit. */
  get replicates(): Float64Array[][] {
    const length = Math.max(...this.densities.map((density) => density.replicates.length));
    return (this.replicateMasses ??= Array.from({ length }, (_, r) =>
      this.densities.map(({ replicates }, k) =>
        r < replicates.length ? this.massesOf(replicates[r]) : this.masses[k],
      ),
    ));
  }

  private massesOf(distribution: Distribution): Float64Array {
    const { edges, thetas } = this;
    const masses = new Float64Array(thetas.length);
    masses[0] = distribution.below;
    masses[thetas.length - 1] = distribution.above;
    for (let panel = 0, i = 1; panel < edges.length - 1; panel++)
      for (let k = 0; k < ORDER; k++, i++)
        masses[i] = distribution.densityAt(thetas[i]) * WEIGHTS[k] * (edges[panel + 1] - edges[panel]);
    const total = sum(masses);
    for (let i = 0; i < masses.length; i++) masses[i] /= total;
    return masses;
  }
}

const grids = new LRUCache<string, Grid>({ max: 64 });

/** A grid for this prior, at any weights, and up to this many patients. Sizes are rounded up so that grids are shared. */
export function gridFor(prior: Prior, patients: number): Grid {
  const size = 4 ** Math.max(3, Math.ceil(Math.log2(patients + 1) / 2));
  const densities = prior.map((component) => component.density);
  const key = [size, ...densities.map((density) => density.key)].join();
  const grid = grids.get(key) ?? new Grid(densities, size);
  grids.set(key, grid);
  return grid;
}
