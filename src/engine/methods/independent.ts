import { defineMethod } from './method';

/** No borrowing: a conjugate prior on the control arm's value, whatever the history. */
export const independent = defineMethod({
  label: 'No borrowing',
  constants: { kind: 'conjugate', label: 'the no-borrowing prior', role: 'alone' },
  fit: (_, density) => ({ components: [{ name: 'ind', role: 'no-borrowing', weight: 1, density }] }),
});
