import type { Likelihood } from '../endpoints/family';
import type { Random } from '../math/random';
import { SQRT_TWO_PI } from '../math/special';

/** A likelihood whose score is events − size·rate(θ), as the binomial's and the Poisson's are. */
export interface EventLikelihood extends Likelihood {
  readonly events: number;
  readonly size: number;
  rateAt(theta: number): number;
  /** The variance of one unit's events over their mean. */
  dispersionAt(rate: number): number;
  /** Minus the second derivative of the log likelihood. */
  informationAt(theta: number): number;
  /** The mode of L(θ)·N(θ | μ, τ²). */
  modeUnder(mu: number, tau: number): number;
  /** The slope that the log likelihood tends to far out on the side with this sign; null where it steepens for ever. */
  tailSlope(side: number): number | null;
}

/** One arm with its θ integrated out, m(μ, τ) = ∫ L(θ) N(θ | μ, τ²) dθ, and the cumulants of θ given μ, τ and its data. */
export class ArmIntegral {
  /** log m, with L scaled to a maximum of 1. */
  logLikelihood = 0;
  /** The first derivative of the log likelihood in μ, and minus the second. */
  slope = 0;
  information = 0;
  mean = 0;
  variance = 0;
  thirdCumulant = 0;
  fourthCumulant = 0;
}

/** The sum stops where the integrand has fallen this far below its peak. */
const NEGLIGIBLE_LOG_DENSITY = -22;
/** The grid is evenly spaced within this distance of the arm's estimate, and geometric beyond. */
const GRID_BEND = 2;
/** The step in t is at most the first, and at most the second in SDs of θ at the mode. */
const WIDEST_STEP = 0.25;
const STEP_IN_SDS = 0.6;
/** With the mode beyond this θ plus so many τ, the log likelihood is a straight line to the last digit. */
const LINEAR_BEYOND = 50;
const LINEAR_BEYOND_TAUS = 10;
/** The mode of a log-concave density lies within √3 SD of its mean, so tangents this far out slope towards it. */
const TANGENT_SDS = 1.8;
const MOST_ATTEMPTS = 1000;

/** log L(θ) − (θ − μ)²/2τ² */
function logDensity(arm: Likelihood, mu: number, tau: number, theta: number): number {
  return arm.logAt(theta) - 0.5 * ((theta - mu) / tau) ** 2;
}

function logDensitySlope(arm: Likelihood, mu: number, tau: number, theta: number): number {
  return arm.scoreAt(theta) - (theta - mu) / (tau * tau);
}

/** Where log L(θ) = slope·θ, θ is exactly N(μ + τ²·slope, τ²). */
function integrateLinearTail(arm: Likelihood, mu: number, tau: number, slope: number, out: ArmIntegral): void {
  out.slope = slope;
  out.variance = tau * tau;
  out.mean = mu + out.variance * out.slope;
  out.logLikelihood = (out.slope * (mu + out.mean)) / 2 - arm.peak;
  out.information = out.thirdCumulant = out.fourthCumulant = 0;
}

/**
 * m(μ, τ) by the trapezoid rule in t, where θ = estimate + 2 sinh t. Gauss-Hermite fails for an arm without events, whose
 * likelihood drops from 1 to 0 within one unit of a normal of any width; this grid is fine there and coarse elsewhere.
 *
 * The derivatives follow from the moments: ∂ log m/∂μ = (E θ − μ)/τ² and −∂² log m/∂μ² = (1 − Var θ/τ²)/τ².
 */
export function integrateArm(arm: EventLikelihood, mu: number, tau: number, out: ArmIntegral): void {
  const mode = arm.modeUnder(mu, tau);
  const tailSlope = Math.abs(mode) > LINEAR_BEYOND + LINEAR_BEYOND_TAUS * tau ? arm.tailSlope(mode) : null;
  if (tailSlope !== null) return integrateLinearTail(arm, mu, tau, tailSlope, out);
  const modeInformation = arm.informationAt(mode);
  const sd = 1 / Math.sqrt(modeInformation + 1 / (tau * tau));
  const distance = Math.abs(mode - arm.estimate) + 2 * sd;
  const step = Math.min(WIDEST_STEP, (STEP_IN_SDS * sd) / Math.sqrt(GRID_BEND ** 2 + distance ** 2));
  const modeExp = Math.exp(Math.asinh((mode - arm.estimate) / GRID_BEND));
  const top = logDensity(arm, mu, tau, mode);
  const modeRate = arm.rateAt(mode);
  // With a small τ, θ hardly moves, and the derivatives are better found from the moments of the score.
  const fromScore = tau * tau * modeInformation < 1 && tau < 1;

  let mass = 0;
  let m1 = 0;
  let m2 = 0;
  let m3 = 0;
  let m4 = 0;
  let shift1 = 0;
  let shift2 = 0;
  let spread = 0;
  for (let side = -1; side <= 1; side += 2) {
    const growth = Math.exp(side * step);
    for (let e = side > 0 ? modeExp : modeExp * growth; ; e *= growth) {
      const theta = arm.estimate + (GRID_BEND * (e - 1 / e)) / 2;
      const drop = logDensity(arm, mu, tau, theta) - top;
      if (!(drop > NEGLIGIBLE_LOG_DENSITY)) break;
      const weight = Math.exp(drop) * (e + 1 / e);
      const d = theta - mode;
      mass += weight;
      m1 += weight * d;
      m2 += weight * d * d;
      m3 += weight * d * d * d;
      m4 += weight * d * d * d * d;
      if (!fromScore) continue;
      const rate = arm.rateAt(theta);
      shift1 += weight * (rate - modeRate);
      shift2 += weight * (rate - modeRate) ** 2;
      spread += weight * rate * arm.dispersionAt(rate);
    }
  }
  m1 /= mass;
  m2 /= mass;
  m3 /= mass;
  m4 /= mass;
  out.logLikelihood = top + Math.log((mass * step * GRID_BEND) / (2 * tau * SQRT_TWO_PI));
  out.mean = mode + m1;
  out.variance = m2 - m1 * m1;
  out.thirdCumulant = m3 - 3 * m1 * m2 + 2 * m1 ** 3;
  out.fourthCumulant = m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 ** 4 - 3 * out.variance ** 2;
  const n = arm.size;
  if (fromScore) {
    out.slope = arm.events - n * (modeRate + shift1 / mass);
    out.information = (n * spread) / mass - n * n * (shift2 / mass - (shift1 / mass) ** 2);
  } else {
    out.slope = (out.mean - mu) / (tau * tau);
    out.information = (1 - out.variance / (tau * tau)) / (tau * tau);
  }
  out.information = Math.max(0, out.information);
}

/** An exact draw of θ given μ, τ and the arm's data, by rejection under two tangents of its concave log density. */
export function drawArm(arm: Likelihood, mu: number, tau: number, mean: number, sd: number, random: Random): number {
  const left = mean - TANGENT_SDS * sd;
  const right = mean + TANGENT_SDS * sd;
  const rise = logDensitySlope(arm, mu, tau, left);
  const fall = -logDensitySlope(arm, mu, tau, right);
  // Only rounding makes a tangent slope the wrong way, at a mean so far out that no draw could differ from it.
  if (!(rise > 0 && fall > 0 && sd > 1e-9 * Math.abs(mean))) return mean;
  const leftHeight = logDensity(arm, mu, tau, left);
  const toApex = (logDensity(arm, mu, tau, right) - leftHeight + fall * (right - left)) / (rise + fall);
  const apexHeight = leftHeight + rise * toApex;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const drop = Math.log(random.uniform());
    const theta = left + toApex + (random.uniform() * (rise + fall) < fall ? drop / rise : -drop / fall);
    if (Math.log(random.uniform()) < logDensity(arm, mu, tau, theta) - apexHeight - drop) return theta;
  }
  return mean;
}
