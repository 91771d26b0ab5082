import type { Engine } from '../../src/engine/engine';
import type { BinaryShape } from '../../src/engine/endpoints/binary';
import { mean } from '../../src/engine/math/arrays';
import { REFERENCE } from '../../src/engine/reference/reference-cases';
import type { Analysis, Interval } from '../../src/engine/results/analysis';
import { RATE } from '../../src/presentation/endpoints/binary/quantities';
import { formatWeight } from '../../src/core/format';
import { textColumn, type TableDefinition } from '../../src/presentation/tables/table-definition';

/** The adalimumab case study, beside what the paper's text says of it. */
export function caseStudy(engine: Engine): TableDefinition {
  const history = REFERENCE.histories.adalimumab;
  const plan = {
    history,
    model: { covariates: { previous_treatment: 'MTX', mean_age: 53 } },
    design: { nMax: 150, nStage1: 75, nTreatment: 150 },
  };
  const [near, far] = [22, 30].map((responders) =>
    engine.run<'analyse', BinaryShape>('analyse', { ...plan, control: { responders, patients: 75 } }),
  );
  const borrowing = ({ weights }: Analysis): string => formatWeight(1 - weights.ind!);
  const alone = ({ experts }: Analysis): Interval => experts.find(({ name }) => name === 'ind')!.posterior;
  const meanRate = (trials: typeof history.trials = []): string =>
    RATE.cell(mean(trials.map((trial) => trial.responders / trial.patients)));
  const { outcomes } = engine.run('interimProfile', plan);
  const saving = outcomes.filter(({ stage2 }) => stage2!.additional < 75).map(({ rate }) => RATE.cell(rate));
  const rows = [
    ['Mean historical rate, all trials', '25.7%', meanRate(history.trials)],
    [
      'Mean historical rate, MTX trials',
      '31.4%',
      meanRate(history.trials?.filter(({ values }) => values?.previous_treatment === 'MTX')),
    ],
    ['22/75: weight of the borrowing experts', '75%', borrowing(near)],
    ['30/75: weight of the borrowing experts', 'less', borrowing(far)],
    [
      '30/75: 95% interval',
      'about that of no borrowing',
      `${RATE.interval(far.control)}, against ${RATE.interval(alone(far))}`,
    ],
    ['Interim rates with Stage 2 under 75', 'about 22% to 40%', `${saving[0]} to ${saving.at(-1)}`],
  ];
  return {
    id: 'case-study',
    title: 'The case study: prior MTX, mean age 53, n_max 150',
    columns: ['Quantity', 'Paper', 'Here'].map((label) => textColumn(label)),
    rows: rows.map((cells) => ({ cells })),
  };
}
