import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Engine } from '../../src/engine/engine';
import { analysisInputSchema } from '../../src/engine/inputs/tasks';
import { mean, sampleSd } from '../../src/engine/math/arrays';
import type { Analysis } from '../../src/engine/results/analysis';
import { TOLERANCES } from '../../src/engine/tolerances';
import { rList } from '../../src/report/script/r-values';
import { scriptSetup } from '../../src/report/script/script-setup';
import { ADALIMUMAB } from '../engine-inputs';
import { medianMilliseconds, type Measurement } from '../measure';

const ANALYSIS_DRAWS = 1_000_000;
/** What a simulation study would settle for: a standard error near 0.01 on the weights, far above the engine's. */
const TRIAL_DRAWS = 10_000;
const TRIALS = 20;
const SEEDS = 31;
const EXPERTS = ['hist', 'reg', 'ind'] as const;

const input = analysisInputSchema.parse({ ...ADALIMUMAB, control: { responders: 22, patients: 75 } });
const design = { nMax: 150, nStage1: 75, nTreatment: 150 };
const truth = { trueControl: 0.3, trueEffect: 0 };

function timeJags(): Record<string, number> {
  const settings = { n_max: design.nMax, stage1: design.nStage1, treated: design.nTreatment, rate: truth.trueControl };
  const script = [
    scriptSetup(input),
    `design <- ${rList(settings)}; analysis_draws <- ${ANALYSIS_DRAWS}; trial_draws <- ${TRIAL_DRAWS}; trials <- ${TRIALS}`,
    readFileSync(new URL('speed.R', import.meta.url), 'utf8'),
  ].join('\n');
  const lines = execFileSync('Rscript', ['-'], { input: script, encoding: 'utf8' }).trim().split('\n');
  return Object.fromEntries(lines.map((line) => line.split(' ')).map(([name, value]) => [name, Number(value)]));
}

/** The engine and JAGS on the example, each from the data to the result: every engine time includes a fit. */
export async function run(): Promise<Measurement[]> {
  const withSeed = (seed: number): typeof input => ({ ...input, model: { ...input.model, seed } });
  const analyses: Analysis[] = [];
  const seconds =
    medianMilliseconds(SEEDS, (seed) => analyses.push(new Engine().run('analyse', withSeed(seed)))) / 1000;
  const error = Math.max(...EXPERTS.map((name) => sampleSd(analyses.map(({ weights }) => weights[name]!))));
  const scenarioSeconds =
    medianMilliseconds(5, (seed) =>
      new Engine().run('operatingCharacteristics', { ...withSeed(seed), design, truths: [truth] }),
    ) / 1000;

  const jags = timeJags();
  const secondsAt = (wanted: number): number => jags.seconds * (jags.error / wanted) ** 2;
  const thousandTrials = (jags.trialSeconds * 1000) / TRIALS;
  const weightGap = Math.max(...EXPERTS.map((name) => Math.abs(jags[name] - analyses[1].weights[name]!)));
  const meanGap = Math.abs(jags.mean - mean(analyses.map(({ control }) => control.mean!)));
  return [
    {
      name: 'Agreement: largest difference in an expert weight',
      value: weightGap,
      unit: '',
      limit: TOLERANCES.probability,
    },
    { name: 'Agreement: difference in the mean control rate', value: meanGap, unit: '', limit: TOLERANCES.mean },
    { name: 'One analysis: engine, with its fit', value: seconds, unit: 's' },
    { name: `One analysis: engine's standard error of the weights, over ${SEEDS} seeds`, value: error, unit: '' },
    { name: 'One analysis: JAGS, a million draws', value: jags.seconds, unit: 's' },
    { name: "One analysis: JAGS's standard error of the weights", value: jags.error, unit: '' },
    { name: "One analysis: JAGS at the engine's error (scaled by 1/error²)", value: secondsAt(error), unit: 's' },
    { name: 'One analysis: speed-up at equal error', value: secondsAt(error) / seconds, unit: 'times', least: 100 },
    {
      name: 'One analysis: speed-up if JAGS stops at an error of 0.001',
      value: secondsAt(0.001) / seconds,
      unit: 'times',
    },
    { name: 'One scenario: engine, exact, with its fit', value: scenarioSeconds, unit: 's' },
    { name: `One scenario: JAGS, 1,000 trials (extrapolated from ${TRIALS})`, value: thousandTrials, unit: 's' },
    { name: 'One scenario: speed-up', value: thousandTrials / scenarioSeconds, unit: 'times', least: 1000 },
  ];
}
