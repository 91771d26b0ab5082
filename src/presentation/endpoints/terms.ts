import type { Shape } from '../../engine/endpoints/endpoint';
import type { Analysis, Interval } from '../../engine/results/analysis';
import type { OutcomeWords } from '../../project/workflow/outcome-words';
import type { EndpointScript } from './endpoint-script';
import type { DesignTerms } from './design-terms';
import type { EffectTerms } from './effect-terms';
import type { ModelTerms } from './model-terms';
import type { Quantity } from './quantity';

/** A plan has this shape, and so has an engine's input, which gives no name, word or unit. */
export interface Subject<S extends Shape = Shape> {
  model: { endpoint?: string } & Partial<S['model']>;
  decision: { lowerIsBetter: boolean };
  endpoint?: { name: string; word?: string; unit?: string };
}

/** An arm's data in words. */
export interface ArmTerms<S extends Shape> {
  columns: { label: string; cell(arm: S['trial']): string }[];
  /** Whether a column is the arm's estimate, as a mean is. */
  holdsEstimate?: boolean;
  /** Whether outcomes have a density, and not each a probability. */
  isContinuous?: boolean;
  /** "22/75" */
  brief(arm: S['trial']): string;
  /** "22 responders among 75 patients" */
  full(arm: S['trial']): string;
  /** The arm's own estimate, as the engine holds values. It needs patients. */
  observed(arm: S['trial']): number;
  /** Why the arms' data can show no difference; null when they can. */
  noContrast(control: S['arm'], treatment: S['arm']): string | null;
}

/** The scale of the regression and of τ. */
export interface LinkTerms<S extends Shape> {
  /** Follows a value of τ: "on the log-odds scale", or the endpoint's unit. */
  scale: string;
  /** What the regression predicts, as it opens a sentence: "Log odds". */
  predictor: string;
  /** What a slope's exponential is called; null where it means nothing. */
  ratio: string | null;
  /** The length that counts as 1 when τ is judged large or small. */
  unit(pooled: S['trial']): number;
}

/** The words, units, axes and digits in which one trial speaks of its endpoint. */
export interface Terms<S extends Shape = Shape> {
  /** An arm's true value within a sentence: "rate", "mean", "hazard". */
  noun: string;
  words: OutcomeWords;
  value: Quantity;
  /** A distance between two values, such as a bias or an interval's width. */
  distance: Quantity;
  effect: EffectTerms;
  /** Further measures of the effect, as treatment over control. */
  ratios(analysis: Analysis<S>): { label: string; ratio: Interval }[];
  arm: ArmTerms<S>;
  link: LinkTerms<S>;
  design: DesignTerms<S>;
  model: ModelTerms<S>;
  /** What is measured, and whether more of it is good. */
  outcome: string;
  /** What the likelihood takes for granted, as a sentence; null when that is nothing unusual. */
  assumption: string | null;
  /** Whether a historical arm's confidence interval is exact. */
  exactIntervals: boolean;
  /** The effective sample size, with what its symbols stand for. */
  ess: { formula: string; symbols: string };
  /** The conventional tests within a sentence, and where they come from. */
  test: { name: string; exactName: string | null; source: string };
}

/** All that screens and documents know of an endpoint. */
export interface EndpointPresentation<S extends Shape = Shape> {
  label: string;
  /** When to choose it. */
  description: string;
  terms(subject: Subject<S>): Terms<S>;
  script(model: S['model']): EndpointScript<S>;
}

/** "the outcome “Relapse”" */
export function namedOutcome({ endpoint }: Subject, noun = 'outcome'): string {
  const name = endpoint?.name.trim() ?? '';
  return name === '' ? `the ${noun}` : `the ${noun} “${name}”`;
}

export function betterClause({ decision }: Subject, noun: string): string {
  return `a ${decision.lowerIsBetter ? 'lower' : 'higher'} ${noun} is better`;
}
