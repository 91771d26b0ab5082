import { fitMap, MAP_CONSTANTS } from './map';
import { defineMethod } from './method';

/** The robust MAP prior (Schmidli et al., 2014): the MAP prior mixed with a vague one. */
export const rmap = defineMethod({
  label: 'Robust MAP',
  constants: {
    kind: 'group',
    fields: {
      ...MAP_CONSTANTS.fields,
      vagueWeight: { kind: 'proportion', label: "The vague component's weight", min: 0, max: 1, fallback: 0.5 },
      vague: { kind: 'conjugate', label: 'the vague component', role: 'vague' },
    },
  },

  fit(context, constants) {
    const { components, ...fit } = fitMap(context, constants);
    return {
      ...fit,
      components: [
        { ...components[0], weight: 1 - constants.vagueWeight },
        { name: 'ind', role: 'no-borrowing', weight: constants.vagueWeight, density: constants.vague },
      ],
    };
  },

  reweighted: (values, vagueWeight) => ({ ...values, vagueWeight }),
});
