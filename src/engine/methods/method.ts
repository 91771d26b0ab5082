import type { Hierarchy } from '../fit/hierarchy';
import type { ModelData } from '../history/model-data';
import type { Model, Priors } from '../inputs/model';
import type { Prior } from '../prior/prior';
import type { Progress } from '../tasks';

/** What a method is given. */
export interface FitContext {
  model: Model;
  /** The included trials, with the plan's covariates or with none. Throws an InputError when they are unusable. */
  data(withCovariates: boolean): ModelData;
  /** Runs `fit` unless it has been run on these data and settings, which must hold all else that it depends on. */
  cached<Result extends object>(data: ModelData, settings: object, fit: (progress: Progress) => Result): Result;
}

export interface Fit {
  prior: Prior;
  /** Absent when the method ignores the history. */
  data?: ModelData;
  /** The hierarchical model's posterior, for methods that have one. */
  hierarchy?: Hierarchy;
}

export interface MethodDefinition {
  /** As it opens a row of a table. */
  label: string;
  fit(context: FitContext): Fit;
  /** The priors with the scale of each standard deviation multiplied, by that standard deviation's symbol. */
  rescaled(priors: Priors, scale: (current: number) => number): Record<string, Priors>;
  /** The priors with another weight on the no-borrowing component, for methods that have one. */
  reweighted?(priors: Priors, weight: number): Priors;
}
