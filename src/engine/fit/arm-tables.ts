import type { Likelihood } from '../endpoints/family';
import { hermite } from '../math/hermite';
import { ArmIntegral } from './arm-integral';

/** Knots lie this many to each side of an arm's estimate, half an SD of that estimate given μ apart. */
const REACH = 24;
const SPACING_IN_SDS = 0.5;
/** A sparse arm's likelihood bends faster than its variance suggests, so the spacing counts no more than this. */
const LARGEST_VARIANCE = 0.5;
const KNOTS = 2 * REACH + 1;
const [LOG_LIKELIHOOD, SLOPE, INFORMATION, MEAN, VARIANCE, THIRD, FOURTH, FIELDS] = [0, 1, 2, 3, 4, 5, 6, 7];

/**
 * Every arm's integral at one τ, as a function of μ. Knots are filled when first needed and interpolated, which is
 * some fifty times cheaper than a quadrature for each draw.
 */
export class ArmTables {
  private readonly steps: Float64Array;
  private readonly knots: Float64Array;
  private readonly scratch = new ArmIntegral();
  /** How far the latest μ lay from one knot to the next. */
  private fraction = 0.5;

  constructor(
    readonly arms: readonly Likelihood[],
    readonly tau: number,
  ) {
    this.steps = Float64Array.from(
      arms,
      (arm) => SPACING_IN_SDS * Math.sqrt(tau * tau + Math.min(arm.variance, LARGEST_VARIANCE)),
    );
    this.knots = new Float64Array(arms.length * KNOTS * FIELDS);
  }

  /** Writes one arm's integral at μ: by cubic Hermite interpolation among the knots, and directly beyond them. */
  evaluate(index: number, mu: number, out: ArmIntegral): void {
    const a = this.evaluateLikelihood(index, mu, out);
    if (a < 0) return;
    const { knots, fraction: u } = this;
    const b = a + FIELDS;
    // Each cumulant's derivative in μ is the next cumulant over τ².
    const scale = this.steps[index] / (this.tau * this.tau);
    out.mean = this.interpolate(u, a + MEAN, scale);
    out.variance = this.interpolate(u, a + VARIANCE, scale);
    out.thirdCumulant = knots[a + THIRD] + u * (knots[b + THIRD] - knots[a + THIRD]);
    out.fourthCumulant = knots[a + FOURTH] + u * (knots[b + FOURTH] - knots[a + FOURTH]);
  }

  /** Writes at least the log likelihood and its derivatives. Returns where the knot below μ is held, or −1 beyond them. */
  evaluateLikelihood(index: number, mu: number, out: ArmIntegral): number {
    const step = this.steps[index];
    const position = (mu - this.arms[index].estimate) / step + REACH;
    if (!(position >= 0 && position < KNOTS - 1)) {
      this.beyondKnots(this.arms[index], mu, out);
      return -1;
    }
    const knot = position | 0;
    const u = (this.fraction = position - knot);
    const { knots } = this;
    const a = (index * KNOTS + knot) * FIELDS;
    const b = a + FIELDS;
    if (knots[a + VARIANCE] === 0) this.fill(index, knot);
    if (knots[b + VARIANCE] === 0) this.fill(index, knot + 1);
    out.logLikelihood = hermite(u, knots[a], step * knots[a + SLOPE], knots[b], step * knots[b + SLOPE]);
    out.slope = this.interpolate(u, a + SLOPE, -step);
    out.information = knots[a + INFORMATION] + u * (knots[b + INFORMATION] - knots[a + INFORMATION]);
    return a;
  }

  /** So far out on the open side of a one-sided arm, its likelihood is within 10⁻⁴ of 1 and leaves θ as it was. */
  private beyondKnots(arm: Likelihood, mu: number, out: ArmIntegral): void {
    if (!(arm.isOneSided && (mu - arm.estimate) * arm.mode > 0)) return arm.integrate(mu, this.tau, out);
    out.logLikelihood = out.slope = out.information = out.thirdCumulant = out.fourthCumulant = 0;
    out.mean = mu;
    out.variance = this.tau * this.tau;
  }

  /** Interpolates a field whose derivative is proportional to the field after it. */
  private interpolate(u: number, at: number, scale: number): number {
    const { knots } = this;
    return hermite(u, knots[at], scale * knots[at + 1], knots[at + FIELDS], scale * knots[at + FIELDS + 1]);
  }

  private fill(index: number, knot: number): void {
    const { knots, scratch } = this;
    const arm = this.arms[index];
    arm.integrate(arm.estimate + (knot - REACH) * this.steps[index], this.tau, scratch);
    const at = (index * KNOTS + knot) * FIELDS;
    knots[at + LOG_LIKELIHOOD] = scratch.logLikelihood;
    knots[at + SLOPE] = scratch.slope;
    knots[at + INFORMATION] = scratch.information;
    knots[at + MEAN] = scratch.mean;
    knots[at + VARIANCE] = scratch.variance;
    knots[at + THIRD] = scratch.thirdCumulant;
    knots[at + FOURTH] = scratch.fourthCumulant;
  }
}
