import type { CurvePoint, DesignCurves, MethodCurves } from '../../engine/results/design';
import type { Axis, Guide, PlotChart } from '../charts/chart-definition';
import { countAxis, guide, pointsAxis, probabilityAxis, rateAxis, spanning } from '../charts/parts';
import {
  capitalise,
  formatErrorRate,
  formatPointsSetting,
  formatProbability,
  formatRate,
  formatSetting,
} from '../format';
import { METHOD_LABELS, METHOD_PHRASES } from '../labels';
import type { TableDefinition } from '../tables/table-definition';
import { finding, present, type Finding } from './finding';
import { comparatorsSentence, designsTable, patientsPhrase, type DesignRow } from './headline';

export const SIZE_CHART = 'mean-control-size';

type CurveMeasure = Exclude<keyof CurvePoint, 'trueControl'>;

/** One measure against the true control rate, for each method. */
function curveChart(
  { evaluation, methods, nullEffect, level: common }: DesignCurves,
  measure: CurveMeasure,
): PlotChart {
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
    size: [SIZE_CHART, 'Mean control size', 'The mean number of controls enrolled', countAxis('Mean controls'), []],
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
  // A chart is copied on its own, so it must say on what terms it compares.
  const terms =
    methods.length > 1 && ['typeOneError', 'power'].includes(measure) ? ` ${comparatorsSentence(common)}` : '';
  const rates = ({ points }: MethodCurves): number[] => points.map(({ trueControl }) => trueControl);
  return {
    kind: 'plot',
    id,
    title,
    description: `${what}, by true control rate.${terms}`,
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

function methodsTable({ methods, evaluation, level }: DesignCurves): TableDefinition {
  const rows = methods.map((curves, index): DesignRow => ({
    label: `${METHOD_LABELS[curves.method]}, ${curves.design.nStage1 === null ? 'fixed' : 'two-stage'}`,
    headline: curves,
    kind: index === 0 ? 'highlight' : undefined,
  }));
  const remark = methods.length > 1 ? comparatorsSentence(level) : undefined;
  return designsTable('design-summary', 'Error, power and size by method', evaluation, rows, remark);
}

/** A worst case at an end of the range is only the worst that was looked for. */
function edgeSentence({ evaluation: { range }, methods: [{ worstAt }] }: DesignCurves): string | null {
  const near = (end: number): boolean => Math.abs(worstAt - end) < 0.001 * (range.to - range.from);
  const side = range.from > 0 && near(range.from) ? 'lowest' : range.to < 1 && near(range.to) ? 'highest' : null;
  return (
    side &&
    `It lies at the ${side} rate evaluated, and may be worse beyond: widen the range if such rates are plausible.`
  );
}

/** The worst type I error in words next to the power and size. What borrowing saves is `savingsFinding`'s to say. */
export function operatingFinding(curves: DesignCurves): Finding {
  const { evaluation, methods } = curves;
  const [primary] = methods;
  const assumed = `at a control rate of ${formatSetting(evaluation.assumedControl)}`;
  const gain = `has ${formatProbability(primary.power)} power with ${patientsPhrase(primary)}`;
  const error = (rate: number): string => formatErrorRate(rate, evaluation.typeOneLevel);
  const anyTwoStage = methods.some(({ design }) => design.nStage1 !== null);
  const exceeds = primary.worstTypeOneError > evaluation.typeOneLevel;
  return finding({
    id: 'operating-characteristics',
    title: 'Type I error, power and size',
    sentence: `${capitalise(METHOD_PHRASES[primary.method])} ${gain}, ${assumed} and an effect of ${formatPointsSetting(evaluation.effect)}; its worst type I error is ${error(primary.worstTypeOneError)}, at a true control rate of ${formatRate(primary.worstAt)}.`,
    tone: exceeds ? 'warning' : 'good',
    detail: present([
      present([
        `That worst case ${exceeds ? 'exceeds' : 'is within'} the level of ${formatSetting(evaluation.typeOneLevel)}.`,
        edgeSentence(curves),
      ]).join(' '),
      `${capitalise(assumed)} the type I error is ${error(primary.typeOneError)}.`,
      methods.length > 1 && comparatorsSentence(curves.level),
      primary.points.some(({ power }) => power === null) &&
        'The power curve stops where that effect would take the treatment rate outside 0% to 100%.',
    ]),
    charts: present<CurveMeasure>(['typeOneError', 'power', anyTwoStage && 'size']).map((measure) =>
      curveChart(curves, measure),
    ),
    tables: [methodsTable(curves)],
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
