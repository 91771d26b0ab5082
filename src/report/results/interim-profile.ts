import type { Counts } from '../../engine/inputs/counts';
import type { InterimOutcome, InterimProfile } from '../../engine/results/design';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import type { Axis, Guide, PlotChart, PlotSeries } from '../charts/chart-definition';
import { countAxis, guide, outcomeReach, probabilityAxis, rateAxis } from '../charts/parts';
import { countOf, formatCount, formatCounts, formatRate, formatSetting, listOf } from '../format';
import { COMPONENT_LABELS } from '../labels';
import { partName } from './control';
import { finding, present, type Finding } from './finding';
import { componentsOf, outcomesTable } from './outcomes-table';

/** The new controls, with the Stage 2 total that they gave. */
export interface ObservedOutcome {
  control: Counts;
  total?: number;
}

/** The outcomes near enough to the history for the prior to matter, with a margin: all but the tails for a rare event. */
function shownOutcomes(
  { outcomes, assumedControl, patients }: InterimProfile,
  observedRate = assumedControl,
): InterimOutcome[] {
  const reach = outcomeReach(assumedControl, patients);
  const [from, to] = [Math.min(assumedControl, observedRate) - reach, Math.max(assumedControl, observedRate) + reach];
  const matters = outcomes.filter(({ weights }) => (weights.ind ?? 1) < 0.8).map(({ rate }) => rate);
  const [first, last] = [Math.min(from, matters[0] ?? from), Math.max(to, matters.at(-1) ?? to)];
  return outcomes.filter(({ rate }) => rate >= first && rate <= last);
}

function profileCharts(
  profile: InterimProfile,
  observed?: ObservedOutcome,
): Record<'size' | 'borrowed' | 'weights', PlotChart | null> {
  const observedRate =
    observed && observed.control.patients > 0 ? observed.control.responders / observed.control.patients : undefined;
  const outcomes = shownOutcomes(profile, observedRate);
  const { stage2, weights } = outcomes[0];
  const x = outcomes.map(({ rate }) => rate);
  const chart = (
    id: string,
    title: string,
    what: string,
    y: Axis,
    series: PlotSeries[],
    guides: Guide[],
  ): PlotChart => ({
    kind: 'plot',
    id,
    title,
    description: `${what}, by the rate observed in ${countOf(profile.patients, 'control')}.`,
    x: { ...rateAxis(stage2 ? 'Observed interim control rate' : 'Observed control rate'), min: x[0], max: x.at(-1) },
    y,
    series,
    guides: present([...guides, observedRate !== undefined && guide('This outcome', 'x', observedRate, 'highlight')]),
  });
  const components = componentsOf(profile);
  const additional: PlotSeries = {
    label: 'Stage 2 controls',
    style: 'control',
    mark: 'steps',
    x,
    y: outcomes.map((outcome) => outcome.stage2?.additional ?? null),
  };
  const borrowed: PlotSeries = {
    label: 'Borrowed',
    style: 'control',
    mark: 'line',
    x,
    y: outcomes.map(({ ess }) => ess.borrowed),
  };
  const weightSeries = components.map((name): PlotSeries => ({
    label: COMPONENT_LABELS[name],
    style: name,
    mark: 'line',
    x,
    y: outcomes.map((outcome) => outcome.weights[name] ?? null),
  }));
  const bounds = stage2 ? [stage2.minimum, stage2.maximum].map((total) => Math.max(0, total - profile.patients)) : [];
  return {
    size:
      stage2 &&
      chart(
        'profile-stage-2',
        'Stage 2 size',
        'The number of further controls to enrol',
        countAxis('Stage 2 controls'),
        [additional],
        [guide('Bounds', 'y', bounds, 'bound')],
      ),
    borrowed: chart(
      'profile-borrowed',
      'Borrowed sample size',
      'The effective sample size less the controls enrolled',
      countAxis('Borrowed'),
      [borrowed],
      [guide('Mean', 'y', profile.meanBorrowed)],
    ),
    weights:
      components.length > 1
        ? chart(
            'profile-weights',
            `Weights of the ${partName(weights)}s`,
            'The posterior weights',
            probabilityAxis('Posterior weight', true),
            weightSeries,
            [],
          )
        : null,
  };
}

function sizeSentence({ outcomes, patients }: InterimProfile, nMax: number): string | null {
  if (!outcomes[0].stage2) return null;
  const saves = (index: number): boolean => (outcomes[index]?.stage2?.total ?? nMax) < nMax;
  const starts = outcomes.filter((_, index) => saves(index) && !saves(index - 1));
  const ends = outcomes.filter((_, index) => saves(index) && !saves(index + 1));
  if (starts.length === 0) return 'No interim outcome leads to fewer controls than planned.';
  const runs = starts.map((start, index) =>
    start === ends[index]
      ? formatRate(start.rate)
      : `from ${formatRate(start.rate)} to ${formatRate(ends[index].rate)}`,
  );
  const counts = starts.map((start, index) =>
    [...new Set([start, ends[index]])].map(({ responders }) => formatCount(responders)).join(' to '),
  );
  return `Fewer controls than planned are enrolled when the interim rate is ${listOf(runs, 3)} (${listOf(counts, 3)} of ${formatCount(patients)}).`;
}

/** Weights, borrowed sample size and Stage 2 size against the observed rate, with the table of every outcome. */
export function interimProfileFinding(profile: InterimProfile, nMax: number, words: OutcomeWords): Finding {
  const { maxBorrowed, maxBorrowedAt, meanBorrowed, assumedControl, outcomes } = profile;
  const charts = profileCharts(profile);
  const sentences = present([
    sizeSentence(profile, nMax),
    `At most ${countOf(maxBorrowed, 'patient is', 'patients are')} borrowed, at an observed rate of ${formatRate(maxBorrowedAt)}; the mean is ${formatCount(meanBorrowed)} when the true control rate is ${formatSetting(assumedControl)}.`,
  ]);
  return finding({
    id: 'interim-profile',
    title: outcomes[0].stage2 ? 'Interim profile' : 'Borrowing by outcome',
    sentence: sentences[0],
    detail: sentences.slice(1),
    charts: present([charts.size, charts.borrowed, charts.weights]),
    tables: [outcomesTable(profile, words)],
  });
}

/** The prior's influence, without the outcome at which it peaks or anything else that ties a size to a rate. */
export function influenceFinding({ maxBorrowed, meanBorrowed, assumedControl }: InterimProfile): Finding {
  return finding({
    id: 'influence',
    title: 'Borrowed sample size',
    sentence: `At most ${countOf(maxBorrowed, 'patient is', 'patients are')} borrowed at the interim; the mean is ${formatCount(meanBorrowed)} when the true control rate is ${formatSetting(assumedControl)}.`,
  });
}

/** This interim's place on the profile. */
export function profilePlaceFinding(profile: InterimProfile, observed: ObservedOutcome): Finding {
  const { responders, patients } = observed.control;
  const totals = present(profile.outcomes.map(({ stage2 }) => stage2?.total));
  const charts = profileCharts(profile, observed);
  const outcome = `This outcome, ${formatCounts(observed.control)}${patients > 0 ? ` (${formatRate(responders / patients)})` : ''},`;
  const range = `the totals of ${formatCount(Math.min(...totals))} to ${formatCount(Math.max(...totals))} controls that the interim could have given`;
  return finding({
    id: 'profile-place',
    title: 'This outcome on the interim profile',
    sentence:
      observed.total === undefined || totals.length === 0
        ? `${outcome} is marked among all that could have been observed.`
        : `${outcome} gives ${formatCount(observed.total)}, among ${range}.`,
    detail:
      patients === profile.patients
        ? []
        : [`The profile is for ${countOf(profile.patients, 'control')}, not the ${formatCount(patients)} observed.`],
    charts: present([charts.size, charts.borrowed]),
  });
}
