import type { Engine } from '../../src/engine/engine';
import { REFERENCE } from '../../src/engine/reference/reference-cases';
import type { ScenarioResult } from '../../src/engine/results/design';
import { formatWeight } from '../../src/core/format';
import {
  numberColumn,
  textColumn,
  type Row,
  type TableDefinition,
} from '../../src/presentation/tables/table-definition';
import { COLUMNS, PUBLISHED, SCENARIOS, type Measure } from './paper';

/** A design's results without an effect, and with one of 0.3. */
type Pair = ScenarioResult[];

const MEASURES: Record<Measure, { label: string; decimals: number; of: (results: Pair) => number }> = {
  size: { label: 'Size', decimals: 1, of: ([none]) => none.size },
  rmse: { label: 'RMSE', decimals: 3, of: ([none]) => none.rmse },
  coverage: { label: 'Coverage, %', decimals: 1, of: ([none]) => 100 * none.coverage },
  width: { label: 'Width', decimals: 3, of: ([none]) => none.width },
  typeOneError: { label: 'Type I error, %', decimals: 1, of: ([none]) => 100 * none.pPositive },
  power: { label: 'Power, %', decimals: 1, of: ([, some]) => 100 * some.pClinical },
};

function resultsFor(engine: Engine, nMax: number): Pair[][] {
  return SCENARIOS.map(({ history, x, trueControl }) =>
    COLUMNS.map(({ method, twoStage }) =>
      engine.run('operatingCharacteristics', {
        history: REFERENCE.histories[history],
        model: { method, covariates: { x1: x, x2: x } },
        design: { nMax, nStage1: twoStage ? nMax / 2 : null, nTreatment: nMax },
        decision: { delta0: 0.2 },
        truths: [0, 0.3].map((trueEffect) => ({ trueControl, trueEffect })),
      }),
    ),
  );
}

/** Tables 1 and 2 for one n_max, with Scenarios 5 and 6 added, and SPx's mean weights. */
export function simulationStudy(engine: Engine, nMax: 200 | 100): TableDefinition[] {
  const results = resultsFor(engine, nMax);
  const nameOf = (s: number): string => `Scenario ${s + 1}: ${SCENARIOS[s].about}`;
  const rowOf = (s: number, measure: Measure): Row => {
    const { label, decimals, of } = MEASURES[measure];
    const cells = results[s].map((pair, column) => {
      const published = PUBLISHED.at(s)?.[measure][column + (nMax === 200 ? 0 : COLUMNS.length)];
      return of(pair).toFixed(decimals) + (published === undefined ? '' : ` (${published.toFixed(decimals)})`);
    });
    return { cells: [label, ...cells] };
  };
  const table = (title: string, measures: Measure[]): TableDefinition => ({
    id: 'simulation-study',
    title: `${title}, n_max ${nMax}: exact results, with the paper's in brackets`,
    columns: [textColumn(''), ...COLUMNS.map(({ label }) => numberColumn(label))],
    rows: SCENARIOS.flatMap((_, s): Row[] => [
      { cells: [nameOf(s)], kind: 'heading' },
      ...measures.map((measure) => rowOf(s, measure)),
    ]),
  });
  const weights: TableDefinition = {
    id: 'weights',
    title: `SPx's mean posterior weights, fixed design of ${nMax}`,
    columns: [textColumn(''), ...['Direct', 'Regression', 'No borrowing'].map((label) => numberColumn(label))],
    rows: results.map(([[fixed]], s) => ({
      cells: [nameOf(s), ...Object.values(fixed.weights).map(({ mean }) => formatWeight(mean))],
    })),
  };
  return [
    table('Table 1', ['size', 'rmse', 'coverage', 'width']),
    table('Table 2', ['typeOneError', 'power']),
    weights,
  ];
}
