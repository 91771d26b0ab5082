import type { Arm } from '../../engine/endpoints/endpoint';
import type { History } from '../../engine/inputs/history';
import type { CovariateValues } from '../../engine/inputs/model';
import type { AnalysisInput, DesignInput } from '../../engine/inputs/tasks';
import type { Plan } from '../schemas/plan';

/** A project's state, a plan version and a basis all have this shape. */
interface PlanWithHistory {
  plan: Plan;
  history: History;
}

export interface TrialData {
  /** Cumulative. */
  control: Arm;
  /** Null at an interim, which then gets the Stage 2 size of a two-stage design. */
  treatment: Arm | null;
  /** Observed values that replace the planned ones. */
  covariates?: CovariateValues;
}

export function analysisInput({ plan, history }: PlanWithHistory, data: TrialData): AnalysisInput {
  return {
    history,
    model: { ...plan.model, covariates: { ...plan.model.covariates, ...data.covariates } },
    decision: plan.decision,
    control: data.control,
    treatment: data.treatment,
    design: data.treatment === null && plan.design.nStage1 !== null ? plan.design : null,
  };
}

export function designInput({ plan, history }: PlanWithHistory): DesignInput {
  return {
    history,
    model: plan.model,
    decision: plan.decision,
    design: plan.design,
    evaluation: plan.evaluation,
    equalError: true,
  };
}
