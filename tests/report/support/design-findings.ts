import type { Engine } from '../../../src/engine/engine';
import type { DesignInput } from '../../../src/engine/inputs/tasks';
import type { Terms } from '../../../src/presentation/endpoints/terms';
import { boundaryFinding } from '../../../src/presentation/results/boundary';
import { estimationFinding, operatingFinding } from '../../../src/presentation/results/design-curves';
import { exampleTrialFindings } from '../../../src/presentation/results/example-trials';
import { present, type Finding } from '../../../src/presentation/results/finding';
import { interimProfileFinding } from '../../../src/presentation/results/interim-profile';
import { controlPriorFinding, effectPriorFinding } from '../../../src/presentation/results/priors';
import { savingsFinding } from '../../../src/presentation/results/savings';
import {
  scenariosFinding,
  scenarioWeightsFinding,
  sizeDistributionFinding,
} from '../../../src/presentation/results/scenarios';
import { successFinding } from '../../../src/presentation/results/success';

export function designFindings(engine: Engine, input: DesignInput, terms: Terms): Finding[] {
  const { decision, design } = input;
  const curves = engine.run('designCurves', input);
  const prior = engine.run('describePrior', input);
  const scenarios = engine.run('scenarioTable', input);
  return present([
    operatingFinding(curves, terms),
    savingsFinding(engine.run('savings', input), terms),
    estimationFinding(curves, terms),
    interimProfileFinding(engine.run('interimProfile', input), design.nMax, terms),
    controlPriorFinding(prior, terms),
    effectPriorFinding(prior, decision, terms),
    successFinding(engine.run('probabilityOfSuccess', input), decision, terms),
    scenariosFinding(scenarios, decision, terms),
    scenarioWeightsFinding(scenarios, terms),
    sizeDistributionFinding(scenarios, design.nMax, terms),
    boundaryFinding(engine.run('decisionBoundary', input), decision, curves.evaluation.assumedControl, terms),
    ...exampleTrialFindings(engine.run('exampleTrials', input), decision, design.nMax, terms),
  ]);
}
