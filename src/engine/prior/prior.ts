import { sum } from '../math/arrays';
import type { ComponentName, Weights } from '../results/analysis';

/** Beyond this logit a rate is 0 or 1 to 17 digits, so the mass there is held at the bound. */
export const LOGIT_BOUND = 40;

/** A probability distribution on the logit scale. */
export interface Distribution {
  densityAt(theta: number): number;
  /** The masses beyond the bounds. */
  below: number;
  above: number;
}

export interface Density extends Distribution {
  /** Equal keys mean equal densities. */
  key: string;
  /** Ascending points, so close that the density is smooth across any three in a row. */
  landmarks: readonly number[];
  /** Versions that differ from this one by as much as its sampling error; none when it is exact. */
  replicates: Distribution[];
}

export interface Component {
  name: ComponentName;
  weight: number;
  density: Density;
}

/** What every method makes of the history, and all that the rest of the engine knows of the method. */
export type Prior = Component[];

export function weightsByName(prior: Prior, weights: ArrayLike<number>): Weights {
  return Object.fromEntries(prior.map(({ name }, k) => [name, weights[k]]));
}

/** The weight of the no-borrowing component, when there is one to trade against the others. */
export function noBorrowingWeight(prior: Prior): number | null {
  return prior.length > 1 ? (prior.find(({ name }) => name === 'ind')?.weight ?? null) : null;
}

/** The prior with another no-borrowing weight. The other components keep their ratio, or share equally. */
export function withNoBorrowingWeight(prior: Prior, weight: number): Prior {
  const borrowing = prior.filter(({ name }) => name !== 'ind');
  const total = sum(borrowing.map((component) => component.weight));
  const share = (component: Component): number => (total > 0 ? component.weight / total : 1 / borrowing.length);
  return prior.map((component) => ({
    ...component,
    weight: component.name === 'ind' ? weight : (1 - weight) * share(component),
  }));
}

/** The prior with all of its weight on one component. */
export function onlyComponent(prior: Prior, name: ComponentName): Prior {
  return prior.map((component) => ({ ...component, weight: component.name === name ? 1 : 0 }));
}

export function borrows(prior: Prior): boolean {
  return prior.some(({ name }) => name !== 'ind');
}
