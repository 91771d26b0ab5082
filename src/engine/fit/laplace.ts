import { factorise, solveLower, solveUpper } from '../math/cholesky';
import { ArmIntegral } from './arm-integral';
import { ArmTables } from './arm-tables';
import { coordinateRows, rowTimes, standardisedCoefficient, type Regression } from './regression';

/** A one-sided arm is blurred once the variance of its μ exceeds the square of this, plus τ². */
const BLUR_BEYOND = 2.5;
/** The blurred τ² is a power of 2, up to this one, so that draws share their tables. */
const HIGHEST_BLUR_LEVEL = 60;
const MOST_NEWTON_STEPS = 100;
const MOST_HALVINGS = 30;
/** A step may lose this much log posterior, which is the error of the interpolated tables. */
const TABLE_ERROR = 1e-3;
/** Newton's method stops once no arm's μ moves by more than the root of this times 1 + τ². */
const SMALL_SQUARED_STEP = 0.01;

/** The history's log likelihood to second order, around some coordinates. */
export class Expansion {
  logLikelihood = 0;
  readonly coordinates: Float64Array;
  readonly gradient: Float64Array;
  /** The lower triangle of minus the Hessian. */
  readonly information: Float64Array;

  constructor(size: number) {
    this.coordinates = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.information = new Float64Array(size * size);
  }
}

/**
 * The normal approximation to the coordinates given τ and the precisions λ.
 *
 * A Cauchy prior is a normal whose precision λ is Gamma(½, ½). Given λ the posterior is log-concave, so Newton's method
 * finds its one mode, and the approximation holds even in directions that the history says nothing about.
 */
export class Laplace {
  readonly rows: Float64Array;
  readonly mode: Float64Array;
  /** The Cholesky factor of the precision matrix at the mode. */
  readonly factor: Float64Array;
  /** How many arms' integrals the searches for modes have taken so far. */
  work = 0;
  private readonly size: number;
  private readonly step: Float64Array;
  private readonly interceptRow: Float64Array;
  private readonly spare: Expansion[];
  /** The arms whose data bound θ on one side only. */
  private readonly oneSided: number[];
  /** For each arm, the tables that stand in for the true ones while it is blurred. */
  private readonly blurred: (ArmTables | null)[];
  private readonly blurredTables = Array.from({ length: HIGHEST_BLUR_LEVEL + 1 }, (): ArmTables | null => null);
  private readonly arm = new ArmIntegral();

  constructor(private readonly model: Regression) {
    const size = (this.size = model.coefficientPriors.length);
    this.rows = coordinateRows(model);
    this.mode = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    this.step = new Float64Array(size);
    this.interceptRow = Float64Array.from([...model.newRow.map((x) => -x), 1]);
    this.spare = [new Expansion(size), new Expansion(size), new Expansion(size)];
    this.oneSided = model.arms.flatMap(({ isOneSided }, h) => (isOneSided ? [h] : []));
    this.blurred = model.arms.map(() => null);
  }

  /** Fills in Σ log m_h, its gradient Σ slope_h·x_h and its information Σ information_h·x_h x_hᵀ, at its own coordinates. */
  expand(tables: ArmTables, expansion: Expansion): Expansion {
    const { size, rows, arm } = this;
    const { coordinates, gradient, information } = expansion;
    let logLikelihood = 0;
    this.work += tables.arms.length;
    gradient.fill(0);
    information.fill(0);
    for (let h = 0; h < tables.arms.length; h++) {
      (this.blurred[h] ?? tables).evaluateLikelihood(h, rowTimes(rows, h, coordinates), arm);
      logLikelihood += arm.logLikelihood;
      for (let i = 0, row = h * size; i < size; i++) {
        gradient[i] += arm.slope * rows[row + i];
        const weighted = arm.information * rows[row + i];
        for (let j = 0; j <= i; j++) information[i * size + j] += weighted * rows[row + j];
      }
    }
    expansion.logLikelihood = logLikelihood;
    return expansion;
  }

  /**
   * Sets `mode` and `factor` for a proposal. They depend on the arguments alone, as an importance weight requires.
   *
   * An arm without events only bounds its μ from above. Under a wide prior the mode then sits against that bound,
   * while the mass lies far below it. Blurring the arm, by giving it a τ as wide as the spread of its μ, moves the mode and
   * the width to fit the mass. Only the proposal is blurred: the weight uses the true likelihood.
   */
  approximate(tables: ArmTables, precisions: Float64Array, start: Expansion): void {
    this.climb(tables, precisions, start);
    const { rows, step, size } = this;
    let anyBlurred = false;
    for (let w = 0; w < this.oneSided.length; w++) {
      const h = this.oneSided[w];
      let variance = 0;
      for (let i = 0; i < size; i++) step[i] = rows[h * size + i];
      solveLower(this.factor, step);
      for (let i = 0; i < size; i++) variance += step[i] * step[i];
      if (!(variance > BLUR_BEYOND ** 2 + tables.tau ** 2)) continue;
      const level = Math.min(HIGHEST_BLUR_LEVEL, Math.round(Math.log2(2 * variance)));
      this.blurred[h] = this.blurredTables[level] ??= new ArmTables(tables.arms, 2 ** (level / 2));
      anyBlurred = true;
    }
    if (!anyBlurred) return;
    this.spare[2].coordinates.set(this.mode);
    this.climb(tables, precisions, this.expand(tables, this.spare[2]));
    this.blurred.fill(null);
  }

  /** Sets `mode` and `factor` by Newton's method, halving any step that loses height. */
  climb(tables: ArmTables, precisions: Float64Array, start: Expansion): void {
    const { size, step } = this;
    let current = start;
    for (let iteration = 0; iteration < MOST_NEWTON_STEPS; iteration++) {
      this.newtonStep(current, precisions);
      if (this.isSmall(tables)) break;
      const next = this.spare[iteration % 2];
      const height = this.logPosterior(current, precisions);
      let improved = false;
      for (let halving = 0; halving < MOST_HALVINGS && !improved; halving++) {
        for (let i = 0; i < size; i++) next.coordinates[i] = current.coordinates[i] + step[i];
        improved = this.logPosterior(this.expand(tables, next), precisions) > height - TABLE_ERROR;
        if (!improved) for (let i = 0; i < size; i++) step[i] /= 2;
      }
      if (!improved) break;
      current = next;
    }
    for (let i = 0; i < size; i++) this.mode[i] = current.coordinates[i] + step[i];
  }

  /** Σ log m_h − ½ Σ λ_i b_i², for the standardised coefficients b. */
  private logPosterior(at: Expansion, precisions: Float64Array): number {
    let total = at.logLikelihood;
    for (let i = 0; i < this.size; i++)
      total -= 0.5 * precisions[i] * standardisedCoefficient(this.model, at.coordinates, i) ** 2;
    return total;
  }

  /** Sets `factor` to the Cholesky factor of the posterior precision P, and `step` to P⁻¹ times the gradient. */
  private newtonStep(from: Expansion, precisions: Float64Array): void {
    const { size, step, factor, model, interceptRow } = this;
    const last = size - 1;
    for (let i = 0; i < size * size; i++) factor[i] = from.information[i];
    const interceptScale = model.coefficientPriors[last].scale;
    const interceptPull = (precisions[last] * standardisedCoefficient(model, from.coordinates, last)) / interceptScale;
    const interceptPrecision = precisions[last] / interceptScale ** 2;
    for (let i = 0; i < size; i++) {
      step[i] = from.gradient[i] - interceptPull * interceptRow[i];
      for (let j = 0; j <= i; j++) factor[i * size + j] += interceptPrecision * interceptRow[i] * interceptRow[j];
      if (i === last) continue;
      const { scale } = model.coefficientPriors[i];
      step[i] -= (precisions[i] * standardisedCoefficient(model, from.coordinates, i)) / scale;
      factor[i * size + i] += precisions[i] / scale ** 2;
    }
    factorise(factor, size);
    solveLower(factor, step);
    solveUpper(factor, step);
  }

  /** Whether the step moves no arm far enough to change its curvature. */
  private isSmall(tables: ArmTables): boolean {
    for (let h = 0; h < tables.arms.length; h++) {
      const { tau } = this.blurred[h] ?? tables;
      if (rowTimes(this.rows, h, this.step) ** 2 > SMALL_SQUARED_STEP * (1 + tau * tau)) return false;
    }
    return true;
  }
}
