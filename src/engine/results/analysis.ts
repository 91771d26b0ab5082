import type { Rule } from '../inputs/design';
import type { Method } from '../inputs/model';

/** The experts of SPx, and the components of the comparators' priors. */
export type ComponentName = 'hist' | 'reg' | 'ind' | 'map' | 'commensurate';
export type Weights = Partial<Record<ComponentName, number>>;

/** A median with its equal-tailed 95% interval. */
export interface Interval {
  lower: number;
  median: number;
  upper: number;
}

export interface Summary extends Interval {
  mean: number;
  sd: number;
}

export interface Warning {
  code:
    | 'duplicate-trials'
    | 'collinear-covariates'
    | 'too-many-covariates'
    | 'extrapolation'
    | 'numerical-error'
    | 'borderline'
    | 'comparator-left-out';
  message: string;
}

export interface ExpertResult {
  name: ComponentName;
  priorWeight: number;
  weight: number;
  prior: Summary;
  posterior: Summary;
}

export interface EffectiveSampleSize {
  total: number;
  borrowed: number;
}

export interface Stage2 {
  total: number;
  additional: number;
  /** ceil(n_max − borrowed), before the bounds. */
  unbounded: number;
  minimum: number;
  maximum: number;
  /** `observed`: more controls are already enrolled than the rule asks for. */
  bound: 'none' | 'minimum' | 'maximum' | 'observed';
}

/** The risk difference δ, signed so that a benefit is positive. */
export interface Effect extends Summary {
  pPositive: number;
  pClinical: number;
}

/** A frequentist test of the primary rule's claim. The estimate and its 95% confidence limits are signed like δ. */
export interface ConventionalTest {
  estimate: number;
  lower: number;
  upper: number;
  /** One-sided, from the score test that also gives the limits. */
  pValue: number;
  /** One-sided, from Fisher's exact test; null with a margin, which that cannot test. */
  exactPValue: number | null;
}

/** Standard errors that come from the fit's sampling: the largest of each kind of result. */
export interface NumericalError {
  mean: number;
  quantile: number;
  probability: number;
  ess: number;
  withinTolerance: boolean;
}

export interface AnalysisError extends NumericalError {
  /** Of each expert's own posterior summary. One that the data reject is judged in its tail, where the fit is rough. */
  experts?: Partial<Record<ComponentName, number>>;
}

export interface Analysis {
  method: Method;
  control: Summary;
  weights: Weights;
  experts: ExpertResult[];
  ess: EffectiveSampleSize;
  /** With a design. */
  stage2?: Stage2;
  /** This and the four below come with a treatment arm. */
  treatment?: Summary;
  effect?: Effect;
  /** Treatment over control, whichever direction is better. Ratios need not have a mean. */
  riskRatio?: Interval;
  oddsRatio?: Interval;
  /** Whether each rule is met; `success` repeats the primary one. */
  decision?: Record<Rule | 'success', boolean>;
  error: AnalysisError;
  warnings: Warning[];
}

export interface Curve {
  x: number[];
  y: number[];
}

/** Densities to draw. Rates and effects are proportions, and each density integrates to 1 on that scale. */
export interface AnalysisCurves {
  /** The curves of the control rate share their x values. */
  control: Curve;
  prior: Curve;
  experts: { name: ComponentName; prior: Curve; posterior: Curve }[];
  treatment?: Curve;
  effect?: Curve;
}
