import { Engine } from '../../../src/engine/engine';
import { analysisInput, designInput } from '../../../src/project/workflow/engine-input';
import { termsOf } from '../../../src/report/endpoints/registry';
import { analysisFindings } from '../../../src/report/results/analysis';
import { checkFindings } from '../../../src/report/results/checks';
import { present, type Finding } from '../../../src/report/results/finding';
import { historyFindings } from '../../../src/report/results/history';
import { profilePlaceFinding } from '../../../src/report/results/interim-profile';
import { comparisonFindings } from '../../../src/report/results/tipping-point';
import { sensitivityFindings } from '../../../src/report/results/variations';
import { designFindings } from './design-findings';
import type { TestTrial } from './trials';

export const engine = new Engine();

export function findingsOfHistory(trial: TestTrial): Finding[] {
  return historyFindings(engine.run('describeHistory', designInput(trial)), termsOf(trial.plan));
}

/** `refit` adds the sensitivity analyses that fit the history again for each row. */
export function findingsOfAnalysis(trial: TestTrial, stage: 'interim' | 'final', refit = false): Finding[] {
  const input = analysisInput(trial, stage === 'final' ? trial : { control: trial.interim, treatment: null });
  const analysis = engine.run('analyse', input);
  const terms = termsOf(trial.plan);
  const { stage2 } = analysis;
  return present([
    ...analysisFindings(input, analysis, engine.run('analysisCurves', input), {
      alone: engine.run('newTrialAlone', input),
    }),
    stage2 &&
      profilePlaceFinding(
        engine.run('interimProfile', designInput(trial)),
        {
          control: input.control,
          total: stage2.total,
        },
        terms,
      ),
    ...checkFindings(
      engine.run('checks', { ...input, evaluatedRange: engine.run('resolveEvaluation', designInput(trial)).range }),
      analysis,
      input.model,
      terms,
    ),
    ...comparisonFindings(engine.run('comparison', input), input.decision, terms),
    ...(refit ? sensitivityFindings(engine.run('sensitivity', input), input.decision, terms) : []),
  ]);
}

export function findingsOfDesign(trial: TestTrial): Finding[] {
  return designFindings(engine, designInput(trial), termsOf(trial.plan));
}
