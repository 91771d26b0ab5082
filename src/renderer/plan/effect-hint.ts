import type { Terms } from '../../presentation/endpoints/terms';
import { isRatio } from '../../presentation/results/design-values';

/** Says how a typed effect is read: a difference counts a benefit as positive, and a ratio does not. */
export function effectHint(terms: Terms): string {
  const { direction, favours } = terms.effect;
  return isRatio(terms) ? favours : `A benefit is positive: ${direction}.`;
}
