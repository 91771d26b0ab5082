import { factorise, solveLower, solveUpper } from '../math/cholesky';
import { ArmIntegral } from './arm-integral';
import type { ArmTables } from './arm-tables';
import { coordinateRows, rowTimes, standardisedCoefficient, type Regression } from './regression';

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
  private readonly size: number;
  private readonly step: Float64Array;
  private readonly interceptRow: Float64Array;
  private readonly spare: [Expansion, Expansion];
  private readonly arm = new ArmIntegral();

  constructor(private readonly model: Regression) {
    const size = (this.size = model.coefficientPriors.length);
    this.rows = coordinateRows(model);
    this.mode = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    this.step = new Float64Array(size);
    this.interceptRow = Float64Array.from([...model.newRow.map((x) => -x), 1]);
    this.spare = [new Expansion(size), new Expansion(size)];
  }

  /** Fills in the expansion around its own coordinates. */
  expand(tables: ArmTables, expansion: Expansion): Expansion {
    const { size, rows, arm } = this;
    const { coordinates, gradient, information } = expansion;
    let logLikelihood = 0;
    gradient.fill(0);
    information.fill(0);
    for (let h = 0; h < tables.arms.length; h++) {
      tables.evaluate(h, rowTimes(rows, h, coordinates), arm);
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

  /** Sets `mode` and `factor`. The result depends on the arguments alone, as an importance weight requires. */
  approximate(tables: ArmTables, precisions: Float64Array, start: Expansion): void {
    const { size, step } = this;
    let current = start;
    for (let iteration = 0; iteration < 100; iteration++) {
      this.newtonStep(current, precisions);
      if (this.isSmall(tables)) break;
      const next = this.spare[iteration % 2];
      const height = this.logPosterior(current, precisions);
      let improved = false;
      for (let halving = 0; halving < 30 && !improved; halving++) {
        for (let i = 0; i < size; i++) next.coordinates[i] = current.coordinates[i] + step[i];
        improved = this.logPosterior(this.expand(tables, next), precisions) > height - 1e-3;
        if (!improved) for (let i = 0; i < size; i++) step[i] /= 2;
      }
      if (!improved) break;
      current = next;
    }
    for (let i = 0; i < size; i++) this.mode[i] = current.coordinates[i] + step[i];
  }

  private logPosterior(at: Expansion, precisions: Float64Array): number {
    let total = at.logLikelihood;
    for (let i = 0; i < this.size; i++)
      total -= 0.5 * precisions[i] * standardisedCoefficient(this.model, at.coordinates, i) ** 2;
    return total;
  }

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
    const limit = 0.1 * Math.sqrt(1 + tables.tau ** 2);
    for (let h = 0; h < tables.arms.length; h++) if (Math.abs(rowTimes(this.rows, h, this.step)) > limit) return false;
    return true;
  }
}
