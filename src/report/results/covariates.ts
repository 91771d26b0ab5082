import type { CovariateProfile, HistoryDescription } from '../../engine/results/history';
import type { ChartDefinition, PlotChart, RowChart } from '../charts/chart-definition';
import { intervalValue, rateAxis } from '../charts/parts';
import {
  formatExact,
  formatRate,
  formatRateInterval,
  formatSignificant,
  listOf,
  NO_VALUE,
  rateDecimals,
} from '../format';
import { covariateLabel, covariateValueLabel } from '../labels';
import { numberColumn, textColumn } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';

type Caption = Pick<ChartDefinition, 'id' | 'title' | 'guides'>;

const HELD = ' The other covariates are held at the new trial’s values.';
/** With more trials than this, their squares shrink. */
const UNCROWDED = 25;
/** Enough for a calendar year's tenths. */
const CENTRE_DIGITS = 6;

function numericChart(profile: CovariateProfile, caption: Caption): PlotChart {
  const { trials, fitted, newTrial } = profile;
  const x = fitted.map(({ value }) => Number(value));
  const largest = Math.max(...trials.map(({ patients }) => patients));
  return {
    ...caption,
    kind: 'plot',
    description: `Each square is a trial, with an area that grows with its size; the line is the fitted regression.`,
    x: { title: covariateLabel(profile), scale: 'number' },
    y: { ...rateAxis('Control rate'), min: 0 },
    series: [
      {
        label: 'Trials',
        style: 'observed',
        mark: 'points',
        x: trials.map(({ value }) => Number(value)),
        y: trials.map(({ rate }) => rate),
        names: trials.map(({ name }) => name),
        radii: trials.map(
          ({ patients }) => 2.5 + 7 * Math.sqrt((patients / largest) * Math.min(1, UNCROWDED / trials.length)),
        ),
      },
      { label: 'Regression', style: 'reg', mark: 'line', x, y: fitted.map(({ median }) => median) },
      {
        label: '95% interval',
        style: 'reg',
        mark: 'band',
        x,
        y: fitted.map(({ upper }) => upper),
        lower: fitted.map(({ lower }) => lower),
      },
      { label: 'New trial', style: 'highlight', mark: 'points', x: [Number(newTrial.value)], y: [newTrial.median] },
    ],
  };
}

function categoricalChart({ name, trials, fitted, newTrial }: CovariateProfile, caption: Caption): RowChart {
  const observed = fitted.map(({ value }) => {
    const atLevel = trials.filter((trial) => trial.value === value);
    const rates = atLevel.map(({ rate }) => rate);
    const patients = atLevel.reduce((sum, trial) => sum + trial.patients, 0);
    const responders = atLevel.reduce((sum, trial) => sum + trial.rate * trial.patients, 0);
    return patients > 0 ? { value: responders / patients, lower: Math.min(...rates), upper: Math.max(...rates) } : null;
  });
  return {
    ...caption,
    kind: 'rows',
    description: `At each level, the trials’ pooled rate with their range, and the fitted rate with its 95% interval.`,
    x: { ...rateAxis('Control rate'), min: 0 },
    rowTitle: name,
    rows: fitted.map(({ value }) => `${value}${value === newTrial.value ? ' (new trial)' : ''}`),
    series: [
      { label: 'Trials: pooled and range', style: 'observed', mark: 'point', values: observed },
      { label: 'Regression', style: 'reg', mark: 'point', values: fitted.map(intervalValue) },
    ],
  };
}

/** The rate against each covariate in use. */
export function covariateFindings({ profiles }: HistoryDescription): Finding[] {
  return profiles.map((profile, index) => {
    const { name, unit, kind, newTrial } = profile;
    const caption = { id: `covariate-${index + 1}`, title: `Control rate by ${name}`, guides: [] };
    const value = `${covariateValueLabel(newTrial.value)} ${kind === 'numeric' ? unit : ''}`.trim();
    const interval = formatRateInterval(newTrial, rateDecimals(newTrial.median));
    const chart = kind === 'numeric' ? numericChart(profile, caption) : categoricalChart(profile, caption);
    return finding({
      id: caption.id,
      title: caption.title,
      sentence: `At the new trial’s value (${value}), the regression gives ${formatRate(newTrial.median)} (95% interval ${interval}).`,
      detail: ['That interval is for the average of such trials. A single trial’s rate varies more.'],
      charts: [profiles.length > 1 ? { ...chart, description: chart.description + HELD } : chart],
    });
  });
}

/** Null without covariates. The first coefficient is the intercept. */
export function coefficientsFinding({ coefficients }: HistoryDescription): Finding | null {
  const slopes = coefficients.slice(1);
  if (slopes.length === 0) return null;
  const clear = slopes.filter(({ lower, upper }) => lower > 0 || upper < 0).map(({ label }) => label);
  const verdict =
    clear.length === 0
      ? 'No covariate has a clear effect: each 95% interval includes zero.'
      : `The 95% interval excludes zero for ${listOf(clear, 4)}.`;
  const digits = (value: number): string => formatSignificant(value, 3);
  const centred = slopes.some(({ centre }) => centre !== 0);
  const ratio = (logOdds: number): string => formatSignificant(Math.exp(logOdds), 3);
  return finding({
    id: 'coefficients',
    title: 'Regression coefficients',
    sentence: verdict,
    tables: [
      {
        id: 'coefficients',
        title: 'Regression coefficients',
        columns: present([
          textColumn('Term'),
          centred && numberColumn('Centre'),
          numberColumn('Median', 'Log odds'),
          numberColumn('95% interval', 'Log odds'),
          numberColumn('Odds ratio'),
        ]),
        rows: coefficients.map(({ label, centre, median, lower, upper }) => ({
          cells: present([
            centre === null && centred ? `${label}, at the centres` : label,
            centred && (centre === null ? NO_VALUE : formatExact(Number(centre.toPrecision(CENTRE_DIGITS)))),
            digits(median),
            `${digits(lower)} to ${digits(upper)}`,
            centre === null ? NO_VALUE : ratio(median),
          ]),
        })),
        note: `Log odds = intercept + the sum of each coefficient × ${centred ? '(value − centre)' : 'value'}, in the covariate’s own unit. A level’s value is 1 for a trial at that level and 0 otherwise. Medians add up only nearly.`,
      },
    ],
  });
}
