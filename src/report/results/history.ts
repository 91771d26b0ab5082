import type { HistoryDescription, TrialDescription } from '../../engine/results/history';
import type { RowChart, RowSeries } from '../charts/chart-definition';
import { guide, intervalValue, probabilityAxis, rateAxis } from '../charts/parts';
import {
  countOf,
  formatCount,
  formatFixed,
  formatProbability,
  formatRate,
  formatRateInterval,
  formatWideInterval,
  inSentence,
  listOf,
  NO_VALUE,
  rateDecimals,
} from '../format';
import { factsTable, numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { coefficientsFinding, covariateFindings } from './covariates';
import { finding, present, type Finding } from './finding';

const FEW_TRIALS = 4;

const trialLabel = ({ name, excluded }: TrialDescription): string => (excluded ? `${name} (excluded)` : name);

function forestChart({ trials, pooled, prediction }: HistoryDescription): RowChart {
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
    {
      label: 'Prediction',
      style: 'highlight',
      mark: 'point',
      values: [...trials.map(() => null), prediction && intervalValue(prediction)],
    },
  ];
  return {
    kind: 'rows',
    id: 'forest-plot',
    title: 'Historical control rates',
    description: `Observed rates with exact 95% intervals${trials.some(({ estimate }) => estimate) ? ', and the model’s estimates with credible intervals' : ''}.`,
    x: { ...rateAxis('Control rate'), min: 0 },
    rowTitle: 'Trial',
    rows: present([...trials.map(trialLabel), prediction && 'New trial']),
    series: series.filter(({ values }) => values.some(Boolean)),
    guides: pooled.patients > 0 ? [guide('Pooled rate', 'x', pooled.rate)] : [],
  };
}

function ratesTable({ trials, pooled }: HistoryDescription): TableDefinition {
  const decimals = rateDecimals(pooled.rate);
  const estimated = trials.some(({ estimate }) => estimate);
  const estimateColumns = [numberColumn('Median', 'Model estimate'), numberColumn('95% interval', 'Model estimate')];
  return {
    id: 'historical-rates',
    title: 'Observed and estimated historical rates',
    columns: [
      textColumn('Trial'),
      ...['Responders', 'Patients', 'Rate', 'Exact 95% interval'].map((label) => numberColumn(label, 'Observed')),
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

export function forestFinding(description: HistoryDescription): Finding {
  const { trials, pooled, prediction } = description;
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
      prediction &&
        `From the history alone, the new trial’s control rate is predicted at ${formatRate(prediction.median)} (95% interval ${formatWideInterval(prediction)}).`,
      excluded > 0 && `${countOf(excluded, 'further trial is', 'further trials are')} on record but excluded.`,
    ]),
    charts: trials.length > 0 ? [forestChart(description)] : [],
    tables: trials.length > 0 ? [ratesTable(description)] : [],
  });
}

export function heterogeneityFinding({ tau, iSquared, profiles, trials }: HistoryDescription): Finding | null {
  if (!tau && iSquared === null) return null;
  const sd = (value: number): string => (value < 0.005 ? '<0.01' : formatFixed(value, value < 10 ? 2 : 0));
  const tauText = tau && `${sd(tau.median)} (95% interval ${sd(tau.lower)} to ${sd(tau.upper)})`;
  const share = iSquared === null ? null : `${formatFixed(100 * iSquared, 0)}%`;
  const included = trials.filter(({ excluded }) => !excluded).length;
  const sentences = present([
    tauText &&
      `${profiles.length > 0 ? 'After the covariates, the' : 'The'} between-trial SD τ is ${tauText} on the log-odds scale.`,
    tauText &&
      included < FEW_TRIALS &&
      (included === 1
        ? 'One trial says nothing about how trials differ, so this is little more than the prior for τ.'
        : `With only ${included} trials, this depends heavily on the prior for τ.`),
    share && `I² is ${share}: that share of the spread in the observed log odds is more than chance explains.`,
  ]);
  const facts = present<[string, string]>([
    !!tauText && ['Between-trial SD τ, log-odds scale', tauText],
    !!share && ['I², before covariates', share],
  ]);
  return finding({
    id: 'heterogeneity',
    title: 'Heterogeneity',
    sentence: sentences[0],
    detail: sentences.slice(1),
    tables: [factsTable('heterogeneity', 'Heterogeneity between the historical trials', facts)],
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
export function historyFindings(description: HistoryDescription): Finding[] {
  return present([
    forestFinding(description),
    ...covariateFindings(description),
    coefficientsFinding(description),
    heterogeneityFinding(description),
    directWeightsFinding(description),
  ]);
}
