import adalimumab from '../../../resources/example/adalimumab.json';
import bloodPressure from '../../../resources/example/blood-pressure.json';
import overallSurvival from '../../../resources/example/overall-survival.json';
import relapses from '../../../resources/example/relapses.json';
import type { EndpointName } from '../../engine/endpoints/registry';
import type { Source } from '../../tables/source';

export interface Example {
  /** Opens the name of its file. */
  name: string;
  /** Within a sentence: "the adalimumab example". */
  title: string;
  /** The notes of its recorded analyses, whose data are never real. */
  notes: string;
  source?: Source;
  reference: string;
  covariates: object[];
  trials: object[];
  plan: object;
  interim: { control: object };
  final: { control: object; treatment: object };
}

const madeUp = (name: string): Pick<Example, 'name' | 'title' | 'notes'> => ({
  name: `made-up-${name}`,
  title: `the made-up example of ${name.replace('-', ' ')}`,
  notes: 'Made-up data, not those of a real trial.',
});

export const EXAMPLES: Record<EndpointName, Example> = {
  binary: {
    name: 'adalimumab',
    title: 'the adalimumab example',
    notes: 'Illustrative counts, not those of a real trial.',
    ...adalimumab,
  },
  normal: { ...madeUp('blood-pressure'), ...bloodPressure },
  count: { ...madeUp('relapses'), ...relapses },
  survival: { ...madeUp('overall-survival'), ...overallSurvival },
};
