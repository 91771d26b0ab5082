import { ruleMargin } from '../analysis/effect';
import { controlBounds } from '../analysis/stage2';
import type { Counts } from '../inputs/counts';
import { ruleThreshold, type Rule } from '../inputs/design';
import type { RateRange, Truth } from '../inputs/evaluation';
import { binomialProbabilities } from '../math/binomial';
import { Grid } from '../posterior/grid';
import type { Posterior } from '../posterior/posterior';
import { Updater } from '../posterior/updater';
import type { Progress } from '../tasks';
import { BoundaryTable, treatmentLandmarks, type TreatmentArm } from './boundary-table';
import { controlOutcomes, outcomeProbabilities, type ControlOutcomes } from './control-outcomes';
import { treatmentRate, type Study } from './study';

/** The final analysis of the control arm, for each outcome. */
export interface Estimates {
  means: Float64Array;
  lowers: Float64Array;
  uppers: Float64Array;
  /** For each component. */
  weights: Float64Array[];
}

/** For each outcome, the fewest favourable treatment outcomes that meet a rule. */
export type Boundaries = Int32Array;

/** Every way that a planned trial can end when the control rate is within a range, analysed exactly. */
export class Enumeration {
  readonly outcomes: ControlOutcomes;
  private readonly updater: Updater;
  private readonly treatment: TreatmentArm;
  private readonly tables = new Map<number, BoundaryTable>();
  private latest?: { rate: number; probabilities: Float64Array };

  constructor(
    readonly study: Study,
    range: RateRange,
  ) {
    const { prior, design, decision, model } = study;
    this.outcomes = controlOutcomes(prior, design, range);
    this.treatment = {
      patients: design.nTreatment,
      prior: model.priors.treatment,
      lowerIsBetter: decision.lowerIsBetter,
    };
    const landmarks = [0, decision.delta0].map((margin) => treatmentLandmarks(this.treatment, margin));
    const largest = design.nStage1 === null ? design.nMax : controlBounds(design).maximum;
    const densities = prior.map((component) => component.density);
    this.updater = new Updater(prior, new Grid(densities, largest, landmarks));
  }

  estimates(progress: Progress): Estimates {
    const column = (): Float64Array => new Float64Array(this.outcomes.patients.length);
    const estimates = { means: column(), lowers: column(), uppers: column(), weights: this.study.prior.map(column) };
    this.forEachPosterior(progress, (posterior, i) => {
      estimates.means[i] = posterior.expectation(posterior.grid.rates);
      estimates.lowers[i] = posterior.quantile(0.025);
      estimates.uppers[i] = posterior.quantile(0.975);
      this.updater.weightsOf(posterior).forEach((weight, k) => (estimates.weights[k][i] = weight));
    });
    return estimates;
  }

  boundaries(rules: readonly Rule[], progress: Progress): Boundaries[] {
    const tables = rules.map((rule) => this.tableFor(rule));
    const thresholds = rules.map((rule) => ruleThreshold(this.study.decision, rule));
    const boundaries = rules.map(() => new Int32Array(this.outcomes.patients.length));
    this.forEachPosterior(progress, (posterior, i) => {
      for (let r = 0; r < rules.length; r++)
        boundaries[r][i] = tables[r].boundary(posterior, thresholds[r], i === 0 ? 0 : boundaries[r][i - 1]);
    });
    return boundaries;
  }

  /**
   * The primary rule's boundaries at another threshold. They rise with it, so an outcome whose boundaries agree at a
   * laxer and a stricter threshold needs no analysis: a search gets cheaper as it closes in.
   */
  boundariesAt(threshold: number, progress: Progress, laxer?: Boundaries, stricter?: Boundaries): Boundaries {
    const table = this.tableFor(this.study.decision.primaryRule);
    const known = laxer ?? stricter;
    const boundaries = known?.slice() ?? new Int32Array(this.outcomes.patients.length);
    this.forEachPosterior(
      progress,
      (posterior, i) =>
        (boundaries[i] = table.boundary(posterior, threshold, boundaries[known || i === 0 ? i : i - 1])),
      (i) => !laxer || !stricter || laxer[i] !== stricter[i],
    );
    return boundaries;
  }

  /** The boundary of any one control outcome, reachable or not. */
  boundaryAt(control: Counts, rule: Rule, guess: number): number {
    return this.tableFor(rule).boundary(this.updater.update(control), ruleThreshold(this.study.decision, rule), guess);
  }

  probabilities(rate: number): Float64Array {
    if (this.latest?.rate !== rate) this.latest = { rate, probabilities: outcomeProbabilities(this.outcomes, rate) };
    return this.latest.probabilities;
  }

  /** The expectation, at a true control rate, of a value that is given for each outcome. */
  expectation(rate: number, valueOf: (outcome: number) => number): number {
    const probabilities = this.probabilities(rate);
    let total = 0;
    for (let i = 0; i < probabilities.length; i++) if (probabilities[i] > 0) total += probabilities[i] * valueOf(i);
    return total;
  }

  meanSize(rate: number): number {
    const { nMax } = this.study.design;
    return nMax + this.expectation(rate, (i) => this.outcomes.patients[i] - nMax);
  }

  /** The probability of reaching the boundary; null when the truth is impossible. */
  successProbability(boundaries: Boundaries, truth: Truth): number | null {
    const rate = treatmentRate(truth, this.study.decision);
    if (rate === null) return null;
    const { patients, lowerIsBetter } = this.treatment;
    const probabilities = binomialProbabilities(patients, lowerIsBetter ? 1 - rate : rate);
    const atLeast = new Float64Array(patients + 2);
    for (let count = patients; count >= 0; count--) atLeast[count] = atLeast[count + 1] + probabilities[count];
    return Math.min(
      1,
      this.expectation(truth.trueControl, (i) => atLeast[boundaries[i]]),
    );
  }

  private tableFor(rule: Rule): BoundaryTable {
    const margin = ruleMargin(this.study.decision, rule);
    if (!this.tables.has(margin)) this.tables.set(margin, new BoundaryTable(this.updater.grid, this.treatment, margin));
    return this.tables.get(margin)!;
  }

  private forEachPosterior(
    progress: Progress,
    visit: (posterior: Posterior, outcome: number) => void,
    wanted: (outcome: number) => boolean = (): boolean => true,
  ): void {
    const { patients, responders } = this.outcomes;
    const buffer = new Float64Array(this.updater.grid.thetas.length);
    for (let i = 0; i < patients.length; i++) {
      if (i % 1024 === 0) progress(i / patients.length);
      if (wanted(i)) visit(this.updater.update({ responders: responders[i], patients: patients[i] }, buffer), i);
    }
  }
}
