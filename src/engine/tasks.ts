import type { z } from 'zod';
import type { ResolvedEvaluation } from './inputs/evaluation';
import * as schemas from './inputs/tasks';
import type { Analysis, AnalysisCurves } from './results/analysis';
import type { Checks, Comparison, NewTrialAlone, Sensitivity } from './results/checks';
import type * as design from './results/design';
import type { HistoryDescription } from './results/history';

/** All that the engine can be asked. Inputs and outputs are plain JSON. */
export const TASK_SCHEMAS = {
  describeHistory: schemas.fitInputSchema,
  analyse: schemas.analysisInputSchema,
  analysisCurves: schemas.analysisInputSchema,
  newTrialAlone: schemas.analysisInputSchema,
  checks: schemas.checksInputSchema,
  comparison: schemas.analysisInputSchema,
  sensitivity: schemas.analysisInputSchema,
  resolveEvaluation: schemas.designInputSchema,
  operatingCharacteristics: schemas.truthsInputSchema,
  designCurves: schemas.designInputSchema,
  interimProfile: schemas.designInputSchema,
  describePrior: schemas.designInputSchema,
  scenarioTable: schemas.designInputSchema,
  decisionBoundary: schemas.designInputSchema,
  exampleTrials: schemas.designInputSchema,
  probabilityOfSuccess: schemas.designInputSchema,
  savings: schemas.designInputSchema,
  calibrate: schemas.calibrationInputSchema,
} as const;

export interface TaskOutputs {
  describeHistory: HistoryDescription;
  analyse: Analysis;
  analysisCurves: AnalysisCurves;
  newTrialAlone: NewTrialAlone;
  checks: Checks;
  comparison: Comparison;
  sensitivity: Sensitivity;
  resolveEvaluation: ResolvedEvaluation;
  operatingCharacteristics: design.ScenarioResult[];
  designCurves: design.DesignCurves;
  interimProfile: design.InterimProfile;
  describePrior: design.PriorDescription;
  scenarioTable: design.ScenarioTable;
  decisionBoundary: design.DecisionBoundary;
  exampleTrials: design.ExampleTrial[];
  probabilityOfSuccess: design.ProbabilityOfSuccess;
  savings: design.Savings;
  calibrate: design.Calibration;
}

export type TaskName = keyof typeof TASK_SCHEMAS;
export type TaskInput<Name extends TaskName> = z.input<(typeof TASK_SCHEMAS)[Name]>;

/** Called often with the share of the work done. It may throw to cancel the task. */
export type Progress = (done: number) => void;
