import type { CovariateProfile, HistoryDescription } from '../../engine/results/history';
import type { ChartDefinition, PlotChart, RowChart } from '../charts/chart-definition';
import { fromLowest, intervalValue } from '../charts/parts';
import { precisionOf } from '../endpoints/quantity';
import type { Terms } from '../endpoints/terms';
import { formatExact, formatSignificant, listOf, NO_VALUE } from '../../core/format';
import { covariateLabel, covariateValueLabel } from '../labels';
import { numberColumn, textColumn } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';

type Caption = Pick<ChartDefinition, 'id' | 'title' | 'guides'>;

const HELD = ' The other covariates are held at the new trial’s values.';
/** With more trials than this, their squares shrink. */
const UNCROWDED = 25;
/** Enough for a calendar year's tenths. */
const CENTRE_DIGITS = 6;

function numericChart(profile: CovariateProfile, caption: Caption, terms: Terms): PlotChart {
  const { trials, fitted, newTrial } = profile;
  const x = fitted.map(({ value }) => Number(value));
  const largest = Math.max(...trials.map(({ weight }) => weight));
  return {
    ...caption,
    kind: 'plot',
    description: `Each square is a trial, with an area that grows with its size; the line is the fitted regression.`,
    x: { title: covariateLabel(profile), scale: 'number' },
    y: fromLowest(terms.value.axis(`Control ${terms.noun}`)),
    series: [
      {
        label: 'Trials',
        style: 'observed',
        mark: 'points',
        x: trials.map(({ value }) => Number(value)),
        y: trials.map(({ rate }) => rate),
        names: trials.map(({ name }) => name),
        radii: trials.map(
          ({ weight }) => 2.5 + 7 * Math.sqrt((weight / largest) * Math.min(1, UNCROWDED / trials.length)),
        ),
      },
      { label: 'Regression', style: 'regression', mark: 'line', x, y: fitted.map(({ median }) => median) },
      {
        label: '95% interval',
        style: 'regression',
        mark: 'band',
        x,
        y: fitted.map(({ upper }) => upper),
        lower: fitted.map(({ lower }) => lower),
      },
      { label: 'New trial', style: 'highlight', mark: 'points', x: [Number(newTrial.value)], y: [newTrial.median] },
    ],
  };
}

function categoricalChart(
  { name, trials, fitted, newTrial }: CovariateProfile,
  caption: Caption,
  terms: Terms,
): RowChart {
  const observed = fitted.map(({ value }) => {
    const atLevel = trials.filter((trial) => trial.value === value);
    const rates = atLevel.map(({ rate }) => rate);
    const weight = atLevel.reduce((sum, trial) => sum + trial.weight, 0);
    const total = atLevel.reduce((sum, trial) => sum + trial.rate * trial.weight, 0);
    return weight > 0 ? { value: total / weight, lower: Math.min(...rates), upper: Math.max(...rates) } : null;
  });
  return {
    ...caption,
    kind: 'rows',
    description: `At each level, the trials’ pooled ${terms.noun} with their range, and the fitted ${terms.noun} with its 95% interval.`,
    x: fromLowest(terms.value.axis(`Control ${terms.noun}`)),
    rowTitle: name,
    rows: fitted.map(({ value }) => `${value}${value === newTrial.value ? ' (new trial)' : ''}`),
    series: [
      { label: 'Trials: pooled and range', style: 'observed', mark: 'point', values: observed },
      { label: 'Regression', style: 'regression', mark: 'point', values: fitted.map(intervalValue) },
    ],
  };
}

/** The control value against each covariate in use. */
export function covariateFindings({ profiles }: HistoryDescription, terms: Terms): Finding[] {
  return profiles.map((profile, index) => {
    const { name, unit, kind, newTrial } = profile;
    const caption = { id: `covariate-${index + 1}`, title: `Control ${terms.noun} by ${name}`, guides: [] };
    const value = `${covariateValueLabel(newTrial.value)} ${kind === 'numeric' ? unit : ''}`.trim();
    const precision = precisionOf(newTrial, 0, newTrial.median);
    const chart =
      kind === 'numeric' ? numericChart(profile, caption, terms) : categoricalChart(profile, caption, terms);
    return finding({
      id: caption.id,
      title: caption.title,
      sentence: `At the new trial’s value (${value}), the regression gives ${terms.value.phrase(newTrial.median, precision)} (95% interval ${terms.value.interval(newTrial, precision)}).`,
      detail: [`That interval is for the average of such trials. A single trial’s ${terms.noun} varies more.`],
      charts: [profiles.length > 1 ? { ...chart, description: chart.description + HELD } : chart],
    });
  });
}

/** Null without covariates. The first coefficient is the intercept. */
export function coefficientsFinding({ coefficients }: HistoryDescription, { link }: Terms): Finding | null {
  const slopes = coefficients.slice(1);
  if (slopes.length === 0) return null;
  const clear = slopes.filter(({ lower, upper }) => lower > 0 || upper < 0).map(({ label }) => label);
  const verdict =
    clear.length === 0
      ? 'No covariate has a clear effect: each 95% interval includes zero.'
      : `The 95% interval excludes zero for ${listOf(clear, 4)}.`;
  const digits = (value: number): string => formatSignificant(value, 4);
  const centred = slopes.some(({ centre }) => centre !== 0);
  const ratio = (slope: number): string => formatSignificant(Math.exp(slope), 3);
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
          numberColumn('Median', link.predictor),
          numberColumn('95% interval', link.predictor),
          link.ratio !== null && numberColumn(link.ratio),
        ]),
        rows: coefficients.map(({ label, centre, median, lower, upper }) => ({
          cells: present([
            centre === null && centred ? `${label}, at the centres` : label,
            centred && (centre === null ? NO_VALUE : formatExact(Number(centre.toPrecision(CENTRE_DIGITS)))),
            digits(median),
            `${digits(lower)} to ${digits(upper)}`,
            link.ratio !== null && (centre === null ? NO_VALUE : ratio(median)),
          ]),
        })),
        note: `${link.predictor} = intercept + the sum of each coefficient × ${centred ? '(value − centre)' : 'value'}, in the covariate’s own unit. A level’s value is 1 for a trial at that level and 0 otherwise. Medians add up only nearly.`,
      },
    ],
  });
}
