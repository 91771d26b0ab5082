import { Engine } from '../../../src/engine/engine';
import { analysisInput, designInput } from '../../../src/project/workflow/engine-input';
import { termsOf } from '../../../src/presentation/endpoints/registry';
import { analysisFindings } from '../../../src/presentation/results/analysis';
import { checkFindings } from '../../../src/presentation/results/checks';
import { present, type Finding } from '../../../src/presentation/results/finding';
import { historyFindings } from '../../../src/presentation/results/history';
import { profilePlaceFinding } from '../../../src/presentation/results/interim-profile';
import { comparisonFindings } from '../../../src/presentation/results/tipping-point';
import { sensitivityFindings } from '../../../src/presentation/results/variations';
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
