import { betaDensity } from '../prior/beta-density';
import { fitMap } from './map';
import type { MethodDefinition } from './method';

/** The robust MAP prior (Schmidli et al., 2014): the MAP prior mixed with a vague Beta. */
export const rmap: MethodDefinition = {
  label: 'Robust MAP',

  fit(context) {
    const constants = context.model.priors.rmap;
    const fit = fitMap(context, constants);
    return {
      ...fit,
      prior: [
        { ...fit.prior[0], weight: 1 - constants.vagueWeight },
        { name: 'ind', weight: constants.vagueWeight, density: betaDensity(constants.vague) },
      ],
    };
  },

  rescaled: (priors, scale) => ({ τ: { ...priors, rmap: { ...priors.rmap, tauScale: scale(priors.rmap.tauScale) } } }),
  reweighted: (priors, vagueWeight) => ({ ...priors, rmap: { ...priors.rmap, vagueWeight } }),
};
