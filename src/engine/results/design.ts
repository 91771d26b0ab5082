import type { Counts } from '../inputs/counts';
import type { Decision, Design, Rule } from '../inputs/design';
import type { DesignPrior, ResolvedEvaluation, Scenario, Truth } from '../inputs/evaluation';
import type { Method, Model } from '../inputs/model';
import type { ComponentName, Curve, EffectiveSampleSize, Stage2, Summary, Warning, Weights } from './analysis';
import type { Outcome } from './checks';

export interface OperatingCharacteristics extends Truth {
  /** The mean number of controls. */
  size: number;
  /** These four describe the estimate of the control rate. */
  bias: number;
  rmse: number;
  coverage: number;
  width: number;
  /** The probability of meeting each rule. */
  pPositive: number;
  pClinical: number;
}

export interface BoxSummary {
  mean: number;
  p05: number;
  p25: number;
  median: number;
  p75: number;
  p95: number;
}

export interface ScenarioResult extends OperatingCharacteristics {
  sizeDistribution: { size: number; probability: number }[];
  /** The posterior weights at the final analysis, over all outcomes. */
  weights: Partial<Record<ComponentName, BoxSummary>>;
}

export interface CurvePoint extends Pick<OperatingCharacteristics, 'size' | 'bias' | 'rmse' | 'coverage' | 'width'> {
  trueControl: number;
  /** Both are the primary rule's; null where the treatment rate would leave 0 to 1. */
  typeOneError: number | null;
  power: number | null;
}

export interface DesignHeadline {
  /** The worst type I error over the range, and the true control rate at which it occurs. */
  worstTypeOneError: number;
  worstAt: number;
  /** At the assumed control rate. */
  typeOneError: number;
  power: number;
  size: number;
  /** n_max less the mean number of controls. It says how the size adapts; what borrowing saves is in `Savings`. */
  saved: number;
  /** The mean number of patients in both arms. */
  patients: number;
}

/** The worst type I error that other designs are allowed, so that they can be compared with the plan. */
export interface CommonLevel {
  value: number;
  /** `stated`: the plan is calibrated to its stated level, which is used. Otherwise its own worst case, on that side. */
  source: 'stated' | 'above' | 'below';
}

export interface MethodCurves extends DesignHeadline {
  method: Method;
  /** The plan's design, except that no borrowing as a comparator is a fixed design of n_max controls. */
  design: Design;
  /** With the method's own threshold when the curves have a `level`. */
  decision: Decision;
  points: CurvePoint[];
}

export interface DesignCurves {
  evaluation: ResolvedEvaluation;
  rule: Rule;
  /** The true effect at which a success is a type I error: 0, or δ₀ when the clinical rule is primary. */
  nullEffect: number;
  /** Null when every method uses the plan's threshold. */
  level: CommonLevel | null;
  /** The primary method first. */
  methods: MethodCurves[];
  warnings: Warning[];
}

export interface InterimOutcome {
  responders: number;
  rate: number;
  mean: number;
  weights: Weights;
  ess: EffectiveSampleSize;
  /** Null in a fixed design. */
  stage2: Stage2 | null;
}

/** Every control outcome at the interim or, in a fixed design, at the end. */
export interface InterimProfile {
  patients: number;
  outcomes: InterimOutcome[];
  maxBorrowed: number;
  /** The observed rate at which most is borrowed. */
  maxBorrowedAt: number;
  /** Averaged over the outcomes at the assumed control rate. */
  meanBorrowed: number;
  assumedControl: number;
}

export interface PriorDescription {
  control: Summary;
  curve: Curve;
  ess: number;
  experts: { name: ComponentName; weight: number; summary: Summary; ess: number; curve: Curve }[];
  /** The prior that the two arms' priors induce for δ. */
  effect: Summary & { pPositive: number; pClinical: number };
  effectCurve: Curve;
}

export interface ScenarioTable {
  /** The plan's scenarios or, when it names none, a standard set around the assumed control rate. */
  rows: {
    scenario: Scenario;
    results: ({ method: Method; twoStage: boolean; decision: Decision } & ScenarioResult)[];
  }[];
  /** Null when every method uses the plan's threshold. */
  level: CommonLevel | null;
}

/** The treatment counts that meet each rule: at least so many or, when lower is better, at most. Null: none does. */
export interface DecisionBoundary {
  nTreatment: number;
  lowerIsBetter: boolean;
  /** One for a fixed design; for two stages, the smallest and largest control size and n_max. */
  bySize: { controls: number; rows: ({ responders: number } & Record<Rule, number | null>)[] }[];
}

export interface ExampleTrial extends Truth {
  label: string;
  /** Null in a fixed design. */
  interim: { control: Counts; outcome: Outcome } | null;
  final: { control: Counts; treatment: Counts; outcome: Outcome };
}

export interface CalibratedDesign extends DesignHeadline {
  /** The plan's three parts with the value applied. */
  model: Model;
  design: Design;
  decision: Decision;
}

/** The smallest fixed design without borrowing that has a plan's power and allocation ratio, within some level. */
export interface Equivalent extends CalibratedDesign {
  /** Its patients less the plan's mean number; negative when borrowing makes the trial larger. */
  patientsSaved: number;
}

/** What borrowing is worth in patients, at the assumed control rate and effect. */
export interface Savings {
  evaluation: ResolvedEvaluation;
  plan: CalibratedDesign;
  level: CommonLevel;
  /** At the common level; null when `obstacle` says why there is none. */
  equivalent: Equivalent | null;
  obstacle: 'no-borrowing' | 'no-effect' | 'power-saturated' | 'too-large' | null;
  /** For a plan that exceeds its stated level: the design that holds it. The gap is then bought with type I error. */
  withinStatedLevel: Equivalent | null;
  /** No borrowing at the planned sizes and the common level. */
  sameSize: CalibratedDesign | null;
}

export interface Calibration {
  target: 'threshold' | 'weight' | 'size';
  evaluation: ResolvedEvaluation;
  /** The primary rule's q, the no-borrowing weight or n_max; null when no value works, and `problem` says why. */
  value: number | null;
  problem?: string;
  current: CalibratedDesign;
  calibrated: CalibratedDesign | null;
  /** A fixed design without borrowing, held to the same level; for `size`, sized for the same power too. */
  noBorrowing: CalibratedDesign | null;
  /** Of the calibrated design or, when there is none, of the current one. */
  savings: Savings;
}

export interface ProbabilityOfSuccess {
  designPrior: DesignPrior;
  assumedControl: number;
  methods: ({ method: Method; decision: Decision; powerByEffect: Curve } & Record<Rule | 'success', number>)[];
  designPriorCurve: Curve;
  /** Null when every method uses the plan's threshold. */
  level: CommonLevel | null;
}
