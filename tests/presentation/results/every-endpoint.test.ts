import { describe, expect, it } from 'vitest';
import { parseTaskInput } from '../../../src/engine/tasks';
import { chartToTable } from '../../../src/presentation/charts/chart-table';
import { SCALES } from '../../../src/presentation/charts/scales';
import { termsOf } from '../../../src/presentation/endpoints/registry';
import { analysisFindings } from '../../../src/presentation/results/analysis';
import { checkFindings } from '../../../src/presentation/results/checks';
import { historyFindings } from '../../../src/presentation/results/history';
import { comparisonFindings } from '../../../src/presentation/results/tipping-point';
import { engine } from '../../report/support/findings';

const historyOf = (arms: object[]) => ({
  covariates: [{ name: 'age', kind: 'numeric' }],
  trials: arms.map((arm, i) => ({ name: `T${i + 1}`, ...arm, values: { age: 50 + ((i * 3) % 7) } })),
});
const means = (values: number[], sd: number) => historyOf(values.map((mean) => ({ mean, sd, patients: 90 })));
const EVENTS = historyOf([30, 41, 25, 38, 33, 29].map((events) => ({ events, exposure: 100, patients: 120 })));
const RATE_ARMS = {
  control: { events: 32, exposure: 100, patients: 120 },
  treatment: { events: 16, exposure: 100, patients: 120 },
};

const TRIALS = {
  continuous: {
    unit: 'mg/dL',
    history: means([-48, -52, -45, -55, -50, -47], 80),
    model: { endpoint: 'normal' },
    control: { mean: -50, sd: 80, patients: 100 },
    treatment: { mean: -75, sd: 80, patients: 100 },
    decision: { lowerIsBetter: true, delta0: 5 },
    says: /The effect \(control − treatment\) is estimated at 25\.\d mg\/dL.*P\(δ > 5 mg\/dL\)/,
  },
  'log rates': {
    unit: 'per year',
    history: means([0.1, 0.2, 0, 0.15, 0.05, 0.1], 1.5),
    model: { endpoint: 'normal', logScale: true },
    control: { mean: 0.1, sd: 1.5, patients: 100 },
    treatment: { mean: 0.1 + Math.log(0.5), sd: 1.5, patients: 100 },
    decision: { lowerIsBetter: true },
    says: /The rate ratio \(treatment \/ control\) is estimated at 0\.50 \(95% credible interval 0\.3\d to 0\.7\d\)/,
  },
  count: {
    unit: 'years',
    history: EVENTS,
    model: { endpoint: 'count' },
    ...RATE_ARMS,
    decision: {},
    says: /does not meet.*P\(RR > 1\).*estimated at 0\.16\d per patient-year on treatment/,
  },
  survival: {
    unit: 'month',
    history: EVENTS,
    model: { endpoint: 'survival' },
    ...RATE_ARMS,
    decision: { lowerIsBetter: true, delta0: -Math.log(1.3), primaryRule: 'clinical' },
    says: /non-inferiority \(a hazard ratio below 1\.3\).*estimated at 0\.\d\d \(95% credible interval 0\.2\d to 0\.8\d\).*P\(HR < 1\.3\)/,
  },
};

const textOf = ({ title, sentence, detail, tables, charts }) =>
  [
    title,
    sentence,
    ...detail,
    JSON.stringify([...tables, ...charts.map(chartToTable)], (key, value) => (key === 'id' ? undefined : value)),
  ].join(' ');

describe.each(Object.entries(TRIALS))('%s', (_, { unit, says, ...trial }) => {
  const input = parseTaskInput('analyse', { ...trial, model: { ...trial.model, covariates: { age: 53 } } });
  const terms = termsOf({ ...input, endpoint: { name: 'Outcome', unit } });

  it('tells a final analysis in its own words and units', () => {
    const analysis = engine.run('analyse', input);
    const text = [
      ...analysisFindings(input, analysis, engine.run('analysisCurves', input), {
        terms,
        alone: engine.run('newTrialAlone', input),
      }),
      ...checkFindings(engine.run('checks', input), analysis, input.model, terms),
      ...comparisonFindings(engine.run('comparison', input), input.decision, terms),
      ...historyFindings(engine.run('describeHistory', input), terms),
    ]
      .map(textOf)
      .join(' ');
    expect(text).toMatch(says);
    expect(text).not.toMatch(/NaN|undefined|null|Infinity|[Rr]espon|percentage points|odds|(mean|rate|hazard) \(%\)/);
  });

  it('tells a prior that may have no mean', () => {
    const prior = parseTaskInput('analyse', { ...input, control: { patients: 0 }, treatment: null });
    const findings = analysisFindings(prior, engine.run('analyse', prior), engine.run('analysisCurves', prior), {
      terms,
    });
    expect(findings.map(textOf).join(' ')).not.toMatch(/NaN|undefined|null|Infinity/);
    expect(findings[0].sentence).toContain(`The control ${terms.noun} is estimated at`);
  });
});

it.each([
  ['log', 0.4, 2.5, ['0.5', '0.7', '1', '1.5', '2']],
  ['negated-log', 0.55, 1.25, ['1.2', '1', '0.8', '0.6']],
  ['log', 0.002, 900, ['0.01', '0.1', '1', '10', '100']],
])('a %s axis from %d to %d has round ticks', (name, low, high, labels) => {
  const scale = SCALES[name];
  const [min, max] = [low, high].map((end) => (name === 'log' ? 1 : -1) * Math.log(end)).sort((a, b) => a - b);
  expect(scale.ticks(min, max, 7).map((tick) => scale.tick(tick, 1))).toEqual(labels);
});
