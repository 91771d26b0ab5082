import { factorise, solveLower, solveUpper } from '../math/cholesky';
import { ArmIntegral } from './arm-integral';
import { ArmTables } from './arm-tables';
import { coordinateRows, rowTimes, standardisedCoefficient, type Regression } from './regression';

/** A wall is softened once the SD of its arm's μ exceeds this, and τ. */
const SOFTEN_BEYOND = 2.5;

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
  private readonly spare: Expansion[];
  /** The arms in which nobody, or everybody, responded. */
  private readonly walls: number[];
  /** For each arm, the tables that stand in for the true ones while its wall is softened. */
  private readonly softened: (ArmTables | null)[];
  private readonly softTables = new Map<number, ArmTables>();
  private readonly arm = new ArmIntegral();

  constructor(private readonly model: Regression) {
    const size = (this.size = model.coefficientPriors.length);
    this.rows = coordinateRows(model);
    this.mode = new Float64Array(size);
    this.factor = new Float64Array(size * size);
    this.step = new Float64Array(size);
    this.interceptRow = Float64Array.from([...model.newRow.map((x) => -x), 1]);
    this.spare = [new Expansion(size), new Expansion(size), new Expansion(size)];
    this.walls = model.arms.flatMap(({ responders, patients }, h) => (responders % patients === 0 ? [h] : []));
    this.softened = model.arms.map(() => null);
  }

  /** Fills in the expansion around its own coordinates. */
  expand(tables: ArmTables, expansion: Expansion): Expansion {
    const { size, rows, arm } = this;
    const { coordinates, gradient, information } = expansion;
    let logLikelihood = 0;
    gradient.fill(0);
    information.fill(0);
    for (let h = 0; h < tables.arms.length; h++) {
      (this.softened[h] ?? tables).evaluate(h, rowTimes(rows, h, coordinates), arm);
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
   * An arm without events only bounds its μ from above. Under a wide prior the mode then sits against that wall, while
   * the mass lies far behind it. A wall that is blurred by the spread of its μ gives a mode and width that fit the mass.
   */
  approximate(tables: ArmTables, precisions: Float64Array, start: Expansion): void {
    this.climb(tables, precisions, start);
    const { rows, step, size } = this;
    let anySoftened = false;
    for (let w = 0; w < this.walls.length; w++) {
      const h = this.walls[w];
      let variance = 0;
      for (let i = 0; i < size; i++) step[i] = rows[h * size + i];
      solveLower(this.factor, step);
      for (let i = 0; i < size; i++) variance += step[i] * step[i];
      if (!(variance > SOFTEN_BEYOND ** 2 + tables.tau ** 2)) continue;
      const level = Math.min(60, Math.round(Math.log2(2 * variance)));
      if (!this.softTables.has(level)) this.softTables.set(level, new ArmTables(tables.arms, 2 ** (level / 2)));
      this.softened[h] = this.softTables.get(level)!;
      anySoftened = true;
    }
    if (!anySoftened) return;
    this.spare[2].coordinates.set(this.mode);
    this.climb(tables, precisions, this.expand(tables, this.spare[2]));
    this.softened.fill(null);
  }

  /** Sets `mode` and `factor` by Newton's method. */
  climb(tables: ArmTables, precisions: Float64Array, start: Expansion): void {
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
    for (let h = 0; h < tables.arms.length; h++) {
      const { tau } = this.softened[h] ?? tables;
      if (rowTimes(this.rows, h, this.step) ** 2 > 0.01 * (1 + tau * tau)) return false;
    }
    return true;
  }
}
