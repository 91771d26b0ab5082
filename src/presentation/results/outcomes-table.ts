import type { ComponentName } from '../../engine/results/analysis';
import type { InterimOutcome, InterimProfile } from '../../engine/results/design';
import type { Terms } from '../endpoints/terms';
import { capitalise, countOf, formatCount, formatPercent, formatWeight, percentDecimals } from '../../core/format';
import { COMPONENT_LABELS } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { areConsecutive, within } from './design-values';
import { present } from './finding';
import { BOUND_LABELS } from './stage2';

/** Past these, a table of every outcome or of the likely counts merges rows, and one of estimates leaves some out. */
const MOST_ROWS = { all: 201, likely: 60, estimates: 36 };

export const componentsOf = ({ outcomes }: InterimProfile): ComponentName[] =>
  Object.keys(outcomes[0].weights) as ComponentName[];

/** Gives an outcome's count; null unless the profile lists counts, one by one. */
export function counterOf(
  { outcomes, patients }: InterimProfile,
  { design: { tally } }: Terms,
): ((outcome: InterimOutcome) => number) | null {
  if (!tally) return null;
  const count = (outcome: InterimOutcome): number => tally.of({ ...outcome, patients });
  return areConsecutive(outcomes.map(count)) ? count : null;
}

/** Each run of outcomes with the same instruction. */
function merged(outcomes: InterimOutcome[]): InterimOutcome[][] {
  const instruction = ({ stage2, ess }: InterimOutcome): string =>
    stage2 ? `${stage2.total} ${stage2.bound}` : formatCount(ess.borrowed ?? 0);
  const runs: InterimOutcome[][] = [];
  for (const outcome of outcomes) {
    const run = runs.at(-1);
    if (run && instruction(run[0]) === instruction(outcome)) run.push(outcome);
    else runs.push([outcome]);
  }
  return runs;
}

function rowsOf({ outcomes }: InterimProfile, { design }: Terms, isCounted: boolean): InterimOutcome[][] {
  if (isCounted && outcomes.length > MOST_ROWS[design.reach ? 'all' : 'likely']) return merged(outcomes);
  const stride = isCounted ? 1 : Math.ceil(outcomes.length / MOST_ROWS.estimates);
  return outcomes.filter((_, index) => index % stride === 0).map((outcome) => [outcome]);
}

function valueFormat(
  { outcomes, patients, assumedControl }: InterimProfile,
  { value }: Terms,
): (observed: number) => string {
  // One patient in over a thousand is less than a percentage's first decimal.
  const decimals = Math.max(percentDecimals(assumedControl), patients > 1000 ? 2 : 1);
  if (value.field.kind === 'percent') return (observed) => formatPercent(observed, decimals);
  const precision = within({ from: outcomes[0].rate, to: outcomes[outcomes.length - 1].rate }, assumedControl);
  return (observed) => value.cell(observed, precision);
}

/** The design's response to each outcome of the controls, to put in a protocol. */
export function outcomesTable(profile: InterimProfile, terms: Terms): TableDefinition {
  const { outcomes, patients } = profile;
  const { noun, value, words, design } = terms;
  const twoStage = outcomes[0].stage2 !== null;
  const components = componentsOf(profile).length > 1 ? componentsOf(profile) : [];
  const count = counterOf(profile, terms);
  const runs = rowsOf(profile, terms, count !== null);
  const showValue = valueFormat(profile, terms);
  const cells = (run: InterimOutcome[]): string[] => {
    const span = (of: (outcome: InterimOutcome) => number, show: (value: number) => string): string =>
      [...new Set([Math.min, Math.max].map((pick) => show(pick(...run.map(of)))))].join(' to ');
    const { stage2 } = run[0];
    return [
      ...(count ? [span(count, formatCount)] : []),
      span(({ rate }) => rate, showValue),
      ...components.map((name) => span(({ weights }) => weights[name] ?? 0, formatWeight)),
      span(({ ess }) => ess.borrowed ?? 0, formatCount),
      ...(stage2 ? [formatCount(stage2.additional), formatCount(stage2.total), BOUND_LABELS[stage2.bound]] : []),
    ];
  };
  const notes = present([
    count && runs.length < outcomes.length && 'Neighbouring outcomes with the same result share a row.',
    !design.reach &&
      `The rows ${count ? 'cover' : 'are a selection from'} the outcomes that are likely within the evaluated range.`,
    design.premise && `${design.premise} The analysis of the real data decides.`,
  ]);
  return {
    id: 'interim-outcomes',
    title: `${design.reach ? 'Every outcome' : 'Outcomes'} of ${twoStage ? 'the interim, in ' : ''}${countOf(patients, 'control')}`,
    columns: [
      ...(count ? [numberColumn(capitalise(words.many))] : []),
      numberColumn(value.heading(capitalise(noun))),
      ...components.map((name) => numberColumn(COMPONENT_LABELS[name], 'Posterior weight')),
      numberColumn('Borrowed'),
      ...(twoStage
        ? [numberColumn('Stage 2', 'Controls'), numberColumn('Total', 'Controls'), textColumn('Bound')]
        : []),
    ],
    rows: runs.map((run) => ({ cells: cells(run) })),
    note: notes.join(' ') || undefined,
  };
}
