import type { z } from 'zod';
import { analyse } from './analysis/analyse';
import { analysisCurves } from './analysis/analysis-curves';
import { checks } from './analysis/checks';
import { newTrialAlone } from './analysis/new-trial-alone';
import { comparison, sensitivity } from './analysis/variations';
import { calibrate } from './design/calibrate';
import { decisionBoundary } from './design/decision-boundary';
import { describePrior } from './design/describe-prior';
import { designCurves } from './design/design-curves';
import { exampleTrials } from './design/example-trials';
import { interimProfile } from './design/interim-profile';
import { operatingCharacteristics } from './design/operating-characteristics';
import { Planning } from './design/planning';
import { probabilityOfSuccess } from './design/probability-of-success';
import { savings } from './design/savings';
import { scenarioTable } from './design/scenario-table';
import { requireEnumerable, requirePossible } from './design/study';
import { describeHistory } from './history/describe-history';
import { parseInput } from './input-error';
import type { DesignInput, FitInput } from './inputs/tasks';
import { Fitter } from './methods/fitter';
import type { Fit } from './methods/method';
import { between } from './progress';
import { TASK_SCHEMAS, type Progress, type TaskInput, type TaskName, type TaskOutputs } from './tasks';

type Parsed<Name extends TaskName> = z.output<(typeof TASK_SCHEMAS)[Name]>;
type Handlers = { [Name in TaskName]: (input: Parsed<Name>, progress: Progress) => TaskOutputs[Name] };

/** The share of a task's progress that its own fit is given, when more work follows. */
const FIT_SHARE = 0.1;

/** Runs tasks on plain JSON input, and keeps recent fits so that most edits need no refit. */
export class Engine {
  private readonly fitter = new Fitter(32);
  /** Apart, so that a run of leave-one-out fits cannot push out the plan's own. */
  private readonly variationFitter = new Fitter(128);

  private readonly handlers: Handlers = {
    analyse: (input, progress) => analyse(this.fitter.fit(input, progress), input),
    analysisCurves: (input, progress) => analysisCurves(this.fitter.fit(input, progress).prior, input),
    newTrialAlone: (input, progress) => newTrialAlone(input, this.fitter, progress),
    checks: (input, progress) => checks(this.fitter.fit(input, progress), input),
    describeHistory: this.afterFit((fit, input, progress) => describeHistory(input.history, fit, progress)),
    comparison: this.afterFit((fit, input, progress) => comparison(fit, input, this.fitter, progress)),
    sensitivity: this.afterFit((fit, input, progress) => sensitivity(fit, input, this.variationFitter, progress)),

    resolveEvaluation: (input, progress) => new Planning(input, this.fitter, progress).evaluation,
    describePrior: (input, progress) => describePrior(new Planning(input, this.fitter, progress).primary),
    interimProfile: this.enumerating(interimProfile),
    exampleTrials: this.enumerating(exampleTrials),
    designCurves: this.enumerating(designCurves),
    scenarioTable: this.enumerating(scenarioTable),
    probabilityOfSuccess: this.enumerating(probabilityOfSuccess),
    decisionBoundary: this.enumerating(({ primary }, progress) => decisionBoundary(primary, progress)),
    savings: this.enumerating(savings),
    calibrate: this.enumerating((planning, progress, { target }) => calibrate(planning, target, progress)),
    operatingCharacteristics: this.enumerating(({ primary }, progress, { truths, decision }) => {
      truths.forEach((truth, i) => requirePossible(truth, decision, `truths.${i}`));
      return operatingCharacteristics(primary, truths, progress);
    }),
  };

  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    progress: Progress = (): void => {},
  ): TaskOutputs[Name] {
    return this.handlers[name](parseInput(TASK_SCHEMAS[name], input) as Parsed<Name>, progress);
  }

  private afterFit<Input extends FitInput, Output>(
    work: (fit: Fit, input: Input, progress: Progress) => Output,
  ): (input: Input, progress: Progress) => Output {
    return (input, progress) =>
      work(this.fitter.fit(input, between(progress, 0, FIT_SHARE)), input, between(progress, FIT_SHARE, 1));
  }

  private enumerating<Input extends DesignInput, Output>(
    work: (planning: Planning, progress: Progress, input: Input) => Output,
  ): (input: Input, progress: Progress) => Output {
    return (input, progress) => {
      requireEnumerable(input.design);
      const planning = new Planning(input, this.fitter, between(progress, 0, FIT_SHARE));
      return work(planning, between(progress, FIT_SHARE, 1), input);
    };
  }
}
