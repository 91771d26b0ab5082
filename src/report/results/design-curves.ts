import type { CurvePoint, DesignCurves, DesignHeadline, MethodCurves } from '../../engine/results/design';
import type { Axis, Guide, PlotChart } from '../charts/chart-definition';
import { countAxis, guide, pointsAxis, probabilityAxis, rateAxis, spanning } from '../charts/parts';
import {
  capitalise,
  countOf,
  formatFixed,
  formatPointsSetting,
  formatProbability,
  formatRate,
  formatSetting,
} from '../format';
import { METHOD_LABELS, METHOD_PHRASES } from '../labels';
import { numberColumn, textColumn, type TableDefinition } from '../tables/table-definition';
import { finding, type Finding } from './finding';

type CurveMeasure = Exclude<keyof CurvePoint, 'trueControl'>;

/** "saves 27 controls on average" */
function savingPhrase(saved: number): string {
  if (Math.abs(saved) < 0.5) return 'saves no controls';
  return saved > 0
    ? `saves ${countOf(saved, 'control')} on average`
    : `needs ${countOf(-saved, 'more control')} on average`;
}

/** "11.6%, at a true control rate of 40.0%" */
function worstPhrase({ worstTypeOneError, worstAt }: DesignHeadline): string {
  return `${formatProbability(worstTypeOneError)}, at a true control rate of ${formatRate(worstAt)}`;
}

/** One measure against the true control rate, for each method. */
function curveChart({ evaluation, methods, nullEffect }: DesignCurves, measure: CurveMeasure): PlotChart {
  const level = (label: string, at: number): Guide[] => [guide(`${label} ${formatSetting(at)}`, 'y', at)];
  const views: Record<CurveMeasure, [id: string, title: string, what: string, y: Axis, guides: Guide[]]> = {
    typeOneError: [
      'type-1-error',
      'Type I error',
      `The probability of meeting the primary rule when the true effect is ${nullEffect === 0 ? 'zero' : formatPointsSetting(nullEffect)}`,
      probabilityAxis('Type I error'),
      level('Level', evaluation.typeOneLevel),
    ],
    power: [
      'power',
      'Power',
      `The probability of meeting the primary rule when the true effect is ${formatPointsSetting(evaluation.effect)}`,
      probabilityAxis('Power', true),
      level('Target', evaluation.targetPower),
    ],
    size: [
      'mean-control-size',
      'Mean control size',
      'The mean number of controls enrolled',
      countAxis('Mean controls'),
      [],
    ],
    bias: ['bias', 'Bias', 'The bias of the control rate’s posterior mean', pointsAxis('Bias'), []],
    rmse: [
      'rmse',
      'Root mean squared error',
      'The RMSE of the control rate’s posterior mean',
      { ...pointsAxis('RMSE'), min: 0 },
      [],
    ],
    coverage: [
      'coverage',
      'Coverage',
      'How often the control rate’s 95% interval holds the truth',
      { ...probabilityAxis('Coverage', true), min: undefined },
      level('Nominal', 0.95),
    ],
    width: [
      'interval-width',
      'Interval width',
      'The mean width of the control rate’s 95% interval',
      { ...pointsAxis('Width'), min: 0 },
      [],
    ],
  };
  const [id, title, what, y, guides] = views[measure];
  const rates = ({ points }: MethodCurves): number[] => points.map(({ trueControl }) => trueControl);
  return {
    kind: 'plot',
    id,
    title,
    description: `${what}, by true control rate.`,
    x: spanning(rateAxis('True control rate'), rates(methods[0])),
    y,
    series: methods.map((curves) => ({
      label: METHOD_LABELS[curves.method],
      style: curves.method,
      mark: 'line',
      x: rates(curves),
      y: curves.points.map((point) => point[measure]),
    })),
    guides,
  };
}

export const HEADLINE_COLUMNS = [
  numberColumn('Worst', 'Type I error'),
  numberColumn('At rate', 'Type I error'),
  ...['Type I error', 'Power', 'Mean controls', 'Saved'].map((label) =>
    numberColumn(label, 'At the assumed control rate'),
  ),
];

export function headlineCells(headline: DesignHeadline): string[] {
  const { worstTypeOneError, worstAt, typeOneError, power, size, saved } = headline;
  return [
    formatProbability(worstTypeOneError),
    formatRate(worstAt),
    formatProbability(typeOneError),
    formatProbability(power),
    formatFixed(size, 1),
    formatFixed(saved, 1),
  ];
}

export function headlineNote({ range, assumedControl, effect }: DesignCurves['evaluation']): string {
  return `The worst type I error is over true control rates from ${formatSetting(range.from)} to ${formatSetting(range.to)}. The assumed control rate is ${formatSetting(assumedControl)}, and power is for an effect of ${formatPointsSetting(effect)}.`;
}

function headlineTable({ methods, evaluation }: DesignCurves): TableDefinition {
  return {
    id: 'design-summary',
    title: 'What each method saves and risks',
    columns: [textColumn('Method'), textColumn('Design'), ...HEADLINE_COLUMNS],
    rows: methods.map((curves, index) => ({
      cells: [
        METHOD_LABELS[curves.method],
        curves.design.nStage1 === null ? 'Fixed' : 'Two-stage',
        ...headlineCells(curves),
      ],
      kind: index === 0 ? 'highlight' : undefined,
    })),
    note: headlineNote(evaluation),
  };
}

/** The worst type I error in words next to the patients saved, with type I error, power and size. */
export function operatingFinding(curves: DesignCurves): Finding {
  const { evaluation, methods } = curves;
  const [primary] = methods;
  const assumed = `at a control rate of ${formatSetting(evaluation.assumedControl)}`;
  const gain =
    primary.design.nStage1 === null ? `has ${formatProbability(primary.power)} power` : savingPhrase(primary.saved);
  const exceeds = primary.worstTypeOneError > evaluation.typeOneLevel;
  return finding({
    id: 'operating-characteristics',
    title: 'Type I error, power and size',
    sentence: `${capitalise(METHOD_PHRASES[primary.method])} ${gain} ${assumed}; its worst type I error is ${worstPhrase(primary)}.`,
    tone: exceeds ? 'warning' : 'good',
    detail: [
      `That worst case ${exceeds ? 'exceeds' : 'is within'} the level of ${formatSetting(evaluation.typeOneLevel)}. ${capitalise(assumed)} the type I error is ${formatProbability(primary.typeOneError)}, and the power for an effect of ${formatPointsSetting(evaluation.effect)} is ${formatProbability(primary.power)}.`,
    ],
    charts: (['typeOneError', 'power', 'size'] as const).map((measure) => curveChart(curves, measure)),
    tables: [headlineTable(curves)],
  });
}

/** Bias, RMSE, coverage and width. */
export function estimationFinding(curves: DesignCurves): Finding {
  const { points, method } = curves.methods[0];
  const lowest = points.reduce((worst, point) => (point.coverage < worst.coverage ? point : worst));
  const biased = points.reduce((worst, point) => (Math.abs(point.bias) > Math.abs(worst.bias) ? point : worst));
  const bias = formatPointsSetting(Number(biased.bias.toPrecision(2)));
  return finding({
    id: 'estimation',
    title: 'Accuracy of the control rate',
    sentence: `With ${METHOD_PHRASES[method]}, coverage of the 95% interval is lowest at ${formatProbability(lowest.coverage)}, when the true control rate is ${formatRate(lowest.trueControl)}.`,
    detail: [`The largest bias is ${bias}, when the true rate is ${formatRate(biased.trueControl)}.`],
    charts: (['bias', 'rmse', 'coverage', 'width'] as const).map((measure) => curveChart(curves, measure)),
  });
}
