import { betaDensity } from '../prior/beta-density';
import type { MethodDefinition } from './method';

/** No borrowing: a Beta prior on the control rate, whatever the history. */
export const independent: MethodDefinition = {
  label: 'No borrowing',
  fit: ({ model }) => ({ prior: [{ name: 'ind', weight: 1, density: betaDensity(model.priors.independent) }] }),
  rescaled: () => ({}),
};
