import type { Arm } from '../../engine/endpoints/endpoint';
import type { AnalysisInput } from '../../engine/inputs/tasks';
import type { Analysis, AnalysisCurves, Summary } from '../../engine/results/analysis';
import { curveSeries, densityChart } from '../charts/parts';
import type { Terms } from '../endpoints/terms';
import { capitalise, NO_VALUE } from '../../core/format';
import { numberColumn, textColumn, type Row } from '../tables/table-definition';
import { borrowedSentence, estimateOf, formatSize, precisionOfResult } from './estimates';
import { finding, present, type Finding } from './finding';
import { observedColumns } from './observed';

/** Both arms side by side, with the patients borrowed. Null without a treatment arm. */
export function armsFinding(
  input: AnalysisInput,
  analysis: Analysis,
  terms: Terms,
  curves?: AnalysisCurves | null,
): Finding | null {
  const { control, treatment, ess } = analysis;
  if (!treatment || !input.treatment) return null;
  const { noun, value } = terms;
  const precision = precisionOfResult(analysis);
  const observed = observedColumns(terms, precision);
  const row = (name: string, arm: Arm, summary: Summary, borrowed: string): Row => ({
    cells: [
      name,
      ...observed.map(({ cell }) => cell(arm)),
      value.cell(estimateOf(summary), precision),
      value.interval(summary, precision),
      borrowed,
    ],
  });
  const chart =
    curves?.treatment &&
    densityChart({
      id: 'arm-posteriors',
      title: 'Posteriors of both arms',
      description: `The density of each arm’s ${noun}.`,
      x: value.axis(capitalise(noun)),
      series: [
        curveSeries('Control', 'control', curves.control, 'area'),
        curveSeries('Treatment', 'treatment', curves.treatment, 'area'),
      ],
      guides: [],
    });
  const [treated, untreated] = [treatment, control].map((summary) => value.phrase(estimateOf(summary), precision));
  return finding({
    id: 'arms',
    title: 'Both arms',
    sentence: `The ${noun} is estimated at ${treated} on treatment and ${untreated} on control.`,
    detail: present([
      borrowedSentence(ess.borrowed),
      Math.abs(ess.borrowed ?? 0) >= 0.5 && 'That measures precision, not how far the estimate is moved.',
    ]),
    charts: present([chart]),
    tables: [
      {
        id: 'arms',
        title: 'Data and estimates by arm',
        columns: [
          textColumn('Arm'),
          ...observed.map(({ label }) => numberColumn(label, 'Observed')),
          ...['Estimate', '95% interval'].map((label) => numberColumn(label, value.heading(`Posterior ${noun}`))),
          numberColumn('Borrowed'),
        ],
        rows: [
          row('Treatment', input.treatment, treatment, NO_VALUE),
          row('Control', input.control, control, formatSize(ess.borrowed)),
        ],
      },
    ],
  });
}
