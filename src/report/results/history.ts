import type { Interval } from '../../engine/results/analysis';
import type { HistoryDescription, TrialDescription } from '../../engine/results/history';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import type { RowChart, RowSeries } from '../charts/chart-definition';
import { guide, intervalValue, probabilityAxis, rateAxis } from '../charts/parts';
import {
  capitalise,
  countOf,
  formatCount,
  formatProbability,
  formatRate,
  formatRateInterval,
  formatWideInterval,
  inSentence,
  listOf,
  NO_VALUE,
  rateDecimals,
} from '../format';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { coefficientsFinding, covariateFindings } from './covariates';
import { finding, present, type Finding } from './finding';
import { heterogeneityFinding } from './heterogeneity';

const trialLabel = ({ name, excluded }: TrialDescription): string => (excluded ? `${name} (excluded)` : name);

/** A borrowing prior that spans this share of the predictive interval is that interval, but for numerical error. */
const SAME_WIDTH = 0.95;

const width = ({ lower, upper }: Interval): number => upper - lower;

/** The prior that the method borrows, unless that is the predictive distribution itself. */
function distinctPrior({ prediction: prior, predictiveInterval: forecast }: HistoryDescription): Interval | null {
  if (!prior || !forecast) return prior;
  return Math.min(width(prior), width(forecast)) < SAME_WIDTH * Math.max(width(prior), width(forecast)) ? prior : null;
}

function newTrialSentences(description: HistoryDescription): string[] {
  const [forecast, prior] = [description.predictiveInterval, distinctPrior(description)];
  const told = (interval: Interval, name: string): string =>
    `${formatRate(interval.median)} (95% ${name} ${formatWideInterval(interval)})`;
  const narrow = forecast && prior && width(prior) < width(forecast);
  return present([
    forecast &&
      `Allowing for the differences between trials, a new trial’s true control rate is predicted at ${told(forecast, 'predictive interval')}.`,
    prior &&
      `The borrowing prior is ${told(prior, 'interval')}. ${narrow ? 'It is narrower by design: it' : 'It'} is what the method borrows if the new controls agree with the history, and no forecast of them.`,
  ]);
}

function forestChart(description: HistoryDescription): RowChart {
  const { trials, pooled, predictiveInterval } = description;
  const prior = distinctPrior(description);
  const newRows = present<{ label: string; style: RowSeries['style']; interval: Interval }>([
    predictiveInterval && { label: 'New trial, predicted', style: 'highlight', interval: predictiveInterval },
    prior && { label: 'Borrowing prior', style: 'prior', interval: prior },
  ]);
  const observed = (excluded: boolean): RowSeries['values'] =>
    trials.map((trial) => {
      const { rate, lower, upper } = trial.observed;
      return trial.excluded === excluded ? { value: rate, lower, upper } : null;
    });
  const series: RowSeries[] = [
    { label: 'Observed', style: 'observed', mark: 'point', values: observed(false) },
    { label: 'Excluded', style: 'bound', mark: 'point', values: observed(true) },
    {
      label: 'Model estimate',
      style: 'spx',
      mark: 'point',
      values: trials.map(({ estimate }) => estimate && intervalValue(estimate)),
    },
    ...newRows.map((row): RowSeries => ({
      label: row.label,
      style: row.style,
      mark: 'point',
      values: [...trials.map(() => null), ...newRows.map((at) => (at === row ? intervalValue(row.interval) : null))],
    })),
  ];
  return {
    kind: 'rows',
    id: 'forest-plot',
    title: 'Historical control rates',
    description: `Observed rates with exact 95% intervals${trials.some(({ estimate }) => estimate) ? ', and the model’s estimates with credible intervals' : ''}.`,
    x: { ...rateAxis('Control rate'), min: 0 },
    rowTitle: 'Trial',
    rows: [...trials.map(trialLabel), ...newRows.map(({ label }) => label)],
    series: series.filter(({ values }) => values.some(Boolean)),
    guides: pooled.patients > 0 ? [guide('Pooled rate', 'x', pooled.rate)] : [],
  };
}

function ratesTable({ trials, pooled }: HistoryDescription, words: OutcomeWords): TableDefinition {
  const decimals = rateDecimals(pooled.rate);
  const estimated = trials.some(({ estimate }) => estimate);
  const estimateColumns = [numberColumn('Median', 'Model estimate'), numberColumn('95% interval', 'Model estimate')];
  return {
    id: 'historical-rates',
    title: 'Observed and estimated historical rates',
    columns: [
      textColumn('Trial'),
      ...[capitalise(words.many), 'Patients', 'Rate', 'Exact 95% interval'].map((label) =>
        numberColumn(label, 'Observed'),
      ),
      ...(estimated ? estimateColumns : []),
    ],
    rows: trials.map((trial) => {
      const { observed, estimate } = trial;
      const estimates = estimate
        ? [formatRate(estimate.median, decimals), formatRateInterval(estimate, decimals)]
        : [NO_VALUE, NO_VALUE];
      const counts = [trial.responders, trial.patients].map(formatCount);
      const rates = [formatRate(observed.rate, decimals), formatRateInterval(observed, decimals)];
      return {
        cells: [trialLabel(trial), ...counts, ...rates, ...(estimated ? estimates : [])],
        kind: trial.excluded ? 'muted' : undefined,
      };
    }),
  };
}

export function forestFinding(description: HistoryDescription, words: OutcomeWords): Finding {
  const { trials, pooled } = description;
  const rates = trials.filter(({ excluded }) => !excluded).map(({ observed }) => observed.rate);
  const excluded = trials.length - rates.length;
  const rate = (value: number): string => formatRate(value, rateDecimals(pooled.rate));
  const size = `${countOf(rates.length, 'trial')} with ${countOf(pooled.patients, 'control')}`;
  const [lowest, highest] = [rate(Math.min(...rates)), rate(Math.max(...rates))];
  const spread =
    lowest === highest
      ? `the rate is ${lowest}`
      : `rates run from ${lowest} to ${highest}, and pool to ${rate(pooled.rate)}`;
  return finding({
    id: 'history',
    title: 'Historical control rates',
    sentence: rates.length === 0 ? 'No historical trial is included.' : `${size}: ${spread}.`,
    detail: present([
      ...newTrialSentences(description),
      excluded > 0 && `${countOf(excluded, 'further trial is', 'further trials are')} on record but excluded.`,
    ]),
    charts: trials.length > 0 ? [forestChart(description)] : [],
    tables: trials.length > 0 ? [ratesTable(description, words)] : [],
  });
}

export function directWeightsFinding({ trials }: HistoryDescription): Finding | null {
  const weighted = trials
    .flatMap(({ name, directWeight }) => (directWeight === null ? [] : [{ name, weight: directWeight }]))
    .sort((a, b) => b.weight - a.weight);
  if (weighted.length === 0) return null;
  const equal = weighted[0].weight - weighted[weighted.length - 1].weight < 1e-6;
  const leaders = listOf(
    weighted.slice(0, 3).map(({ name, weight }) => `${inSentence(name)} (${formatProbability(weight)})`),
  );
  const evenly =
    weighted.length === 1
      ? `The direct expert rests on ${weighted[0].name} alone.`
      : `The direct expert weights all ${weighted.length} trials equally, at ${formatProbability(weighted[0].weight)} each.`;
  const chart: RowChart = {
    kind: 'rows',
    id: 'direct-weights',
    title: 'Each trial’s weight in the direct expert',
    description: 'Posterior mean weights. A trial counts for more the nearer its predicted rate is to the new trial’s.',
    x: probabilityAxis('Weight'),
    rowTitle: 'Trial',
    rows: weighted.map(({ name }) => name),
    series: [
      { label: 'Weight', style: 'hist', mark: 'bar', values: weighted.map(({ weight }) => ({ value: weight })) },
    ],
    guides: [],
  };
  const sentence = equal ? evenly : `The direct expert leans most on ${leaders}.`;
  return finding({
    id: 'direct-weights',
    title: 'Weights in the direct expert',
    sentence,
    charts: equal ? [] : [chart],
  });
}

/** All that is said about a history, in the order in which it is told. */
export function historyFindings(description: HistoryDescription, words: OutcomeWords): Finding[] {
  return present([
    forestFinding(description, words),
    ...covariateFindings(description),
    coefficientsFinding(description),
    heterogeneityFinding(description),
    directWeightsFinding(description),
  ]);
}
