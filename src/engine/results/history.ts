import type { CovariateValue } from '../inputs/history';
import type { Interval, Summary, Warning } from './analysis';

export interface ObservedRate {
  rate: number;
  /** The exact (Clopper-Pearson) 95% interval. */
  lower: number;
  upper: number;
}

export interface TrialDescription {
  name: string;
  responders: number;
  patients: number;
  excluded: boolean;
  observed: ObservedRate;
  /** The model's estimate of the trial's rate; null when it is excluded or the method makes none. */
  estimate: Interval | null;
  /** Its mean weight in the direct expert; null outside SPx. */
  directWeight: number | null;
}

export interface Coefficient extends Interval {
  /** "Intercept", a covariate's name, or "name: level vs reference". Log odds ratios are per unit of the covariate. */
  label: string;
  /** What is taken from the covariate, or from the level's indicator, before it is multiplied; null for the intercept. */
  centre: number | null;
}

/** The regression on one covariate, with the others held at the new trial's values. */
export interface CovariateProfile {
  name: string;
  unit: string;
  kind: 'numeric' | 'categorical';
  trials: { name: string; value: CovariateValue; rate: number; patients: number }[];
  /** Points along a numeric covariate, or one for each level. */
  fitted: ({ value: CovariateValue } & Interval)[];
  newTrial: { value: CovariateValue } & Interval;
}

export interface HistoryDescription {
  /** In the history's order, the excluded trials too. */
  trials: TrialDescription[];
  /** Over the included trials. */
  pooled: ObservedRate & { responders: number; patients: number };
  /** The between-trial SD τ on the logit scale; null when the method has none. */
  tau: Interval | null;
  /** Higgins' I² of the observed log odds, as a proportion; null with fewer than two trials. */
  iSquared: number | null;
  coefficients: Coefficient[];
  profiles: CovariateProfile[];
  /** The borrowing components of the prior, which a method may make narrower than a forecast; null without any. */
  prediction: Summary | null;
  /** The true control rate of one more trial with the new trial's covariates; null without a between-trial SD. */
  predictiveInterval: Interval | null;
  warnings: Warning[];
}
