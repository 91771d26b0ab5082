import { Engine } from '../../../src/engine/engine';
import { analysisInput, designInput } from '../../../src/project/workflow/engine-input';
import { outcomeWords } from '../../../src/project/workflow/outcome-words';
import { termsOf } from '../../../src/report/endpoints/registry';
import { analysisFindings } from '../../../src/report/results/analysis';
import { boundaryFinding } from '../../../src/report/results/boundary';
import { checkFindings } from '../../../src/report/results/checks';
import { estimationFinding, operatingFinding } from '../../../src/report/results/design-curves';
import { exampleTrialFindings } from '../../../src/report/results/example-trials';
import { present, type Finding } from '../../../src/report/results/finding';
import { historyFindings } from '../../../src/report/results/history';
import { interimProfileFinding, profilePlaceFinding } from '../../../src/report/results/interim-profile';
import { controlPriorFinding, effectPriorFinding } from '../../../src/report/results/priors';
import { savingsFinding } from '../../../src/report/results/savings';
import {
  scenariosFinding,
  scenarioWeightsFinding,
  sizeDistributionFinding,
} from '../../../src/report/results/scenarios';
import { successFinding } from '../../../src/report/results/success';
import { comparisonFindings } from '../../../src/report/results/tipping-point';
import { sensitivityFindings } from '../../../src/report/results/variations';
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
      profilePlaceFinding(engine.run('interimProfile', designInput(trial)), {
        control: input.control,
        total: stage2.total,
      }),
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
  const input = designInput(trial);
  const { decision, design } = input;
  const words = outcomeWords(trial.plan);
  const curves = engine.run('designCurves', input);
  const prior = engine.run('describePrior', input);
  const scenarios = engine.run('scenarioTable', input);
  return present([
    operatingFinding(curves),
    savingsFinding(engine.run('savings', input)),
    estimationFinding(curves),
    interimProfileFinding(engine.run('interimProfile', input), design.nMax, words),
    controlPriorFinding(prior),
    effectPriorFinding(prior, decision),
    successFinding(engine.run('probabilityOfSuccess', input), decision),
    scenariosFinding(scenarios, decision),
    scenarioWeightsFinding(scenarios),
    sizeDistributionFinding(scenarios, design.nMax),
    boundaryFinding(engine.run('decisionBoundary', input), decision, curves.evaluation.assumedControl, words),
    ...exampleTrialFindings(engine.run('exampleTrials', input), decision, design.nMax, words),
  ]);
}
