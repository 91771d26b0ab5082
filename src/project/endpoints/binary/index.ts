import { binary as engine, type BinaryShape } from '../../../engine/endpoints/binary';
import { pooledCounts, type Counts } from '../../../engine/endpoints/binary/arm';
import { counted } from '../../../core/phrases';
import { TOLERANCES } from '../../../engine/tolerances';
import { exact, percent } from '../../changes/describe';
import { outcomeWords, type Worded } from '../../workflow/outcome-words';
import type { Contradiction, ProjectEndpoint } from '../endpoint';

const fraction = ({ responders, patients }: Counts): string => `${responders}/${patients}`;

function remainder(first: Counts, all: Counts): Counts {
  return { responders: all.responders - first.responders, patients: all.patients - first.patients };
}

function contradiction(first: Counts, all: Counts, plan: Worded): Contradiction | null {
  const { one, many } = outcomeWords(plan);
  const { responders, patients } = remainder(first, all);
  if (responders < 0)
    return { field: 'responders', cause: `the total cannot be ${counted(all.responders, one, many)}` };
  if (responders <= patients) return null;
  const cause = `${fraction(all)} would need ${counted(responders, one, many)} among ${patients} new patients`;
  return { field: 'responders', cause };
}

export const binary: ProjectEndpoint<BinaryShape> = {
  engine,
  description: 'a binary endpoint',
  lowerIsBetter: false,
  trail: {
    kind: null,
    noun: 'rate',
    fields: { responders: 'responders', patients: 'patients' },
    arm: fraction,
    legend: 'responders/patients',
    trial: ({ responders, patients }) => `${responders} responders of ${patients} patients`,
    value: percent,
    effect: percent,
    spread: percent,
    conjugate: ({ a, b }) => `Beta(${exact(a)}, ${exact(b)})`,
    design: () => [],
  },
  entry: (plan) => ({
    slots: [
      [{ key: 'responders', name: outcomeWords(plan).many, kind: 'whole' }],
      [{ key: 'patients', name: 'patients', kind: 'whole' }],
    ],
    noun: 'counts',
    legend: `${outcomeWords(plan).many}/patients`,
    byStage: null,
  }),
  combine: (first, second) => pooledCounts([first, second]),
  remainder,
  contradiction,
  isBounded: true,
  ratios: ['riskRatio', 'oddsRatio'],
  // A ratio has no tolerance of its own: it is allowed what the control rate's quantiles are, in proportion.
  ratioTolerance: ({ control }) => Math.min(0.5, TOLERANCES.quantile / Math.min(control.lower, 1 - control.upper)),
};
