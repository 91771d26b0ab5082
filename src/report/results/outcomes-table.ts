import type { ComponentName } from '../../engine/results/analysis';
import type { InterimOutcome, InterimProfile } from '../../engine/results/design';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import { capitalise, countOf, formatCount, formatRate, formatWeight, rateDecimals } from '../format';
import { COMPONENT_LABELS } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { BOUND_LABELS } from './stage2';

export const componentsOf = ({ outcomes }: InterimProfile): ComponentName[] =>
  Object.keys(outcomes[0].weights) as ComponentName[];

/** Every outcome, to put in a protocol. Past `mostRows`, each run of outcomes with the same instruction is one row. */
export function outcomesTable(profile: InterimProfile, words: OutcomeWords, mostRows = 201): TableDefinition {
  const { outcomes, patients, assumedControl } = profile;
  const twoStage = outcomes[0].stage2 !== null;
  const components = componentsOf(profile).length > 1 ? componentsOf(profile) : [];
  const instruction = ({ stage2, ess }: InterimOutcome): string =>
    stage2 ? `${stage2.total} ${stage2.bound}` : formatCount(ess.borrowed);
  const runs: InterimOutcome[][] = [];
  for (const outcome of outcomes) {
    const run = runs.at(-1);
    if (outcomes.length > mostRows && run && instruction(run[0]) === instruction(outcome)) run.push(outcome);
    else runs.push([outcome]);
  }
  const decimals = Math.max(rateDecimals(assumedControl), patients > 1000 ? 2 : 1);
  const cells = (run: InterimOutcome[]): string[] => {
    const span = (value: (outcome: InterimOutcome) => number, show: (value: number) => string): string =>
      [...new Set([Math.min, Math.max].map((pick) => show(pick(...run.map(value)))))].join(' to ');
    const { stage2 } = run[0];
    return [
      span(({ responders }) => responders, formatCount),
      span(
        ({ rate }) => rate,
        (rate) => formatRate(rate, decimals),
      ),
      ...components.map((name) => span(({ weights }) => weights[name] ?? 0, formatWeight)),
      span(({ ess }) => ess.borrowed, formatCount),
      ...(stage2 ? [formatCount(stage2.additional), formatCount(stage2.total), BOUND_LABELS[stage2.bound]] : []),
    ];
  };
  return {
    id: 'interim-outcomes',
    title: `Every outcome of ${twoStage ? 'the interim, in ' : ''}${countOf(patients, 'control')}`,
    columns: [
      numberColumn(capitalise(words.many)),
      numberColumn('Rate'),
      ...components.map((name) => numberColumn(COMPONENT_LABELS[name], 'Posterior weight')),
      numberColumn('Borrowed'),
      ...(twoStage
        ? [numberColumn('Stage 2', 'Controls'), numberColumn('Total', 'Controls'), textColumn('Bound')]
        : []),
    ],
    rows: runs.map((run) => ({ cells: cells(run) })),
    note: runs.length < outcomes.length ? 'Neighbouring outcomes with the same result share a row.' : undefined,
  };
}
