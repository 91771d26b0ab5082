import type { Random } from '../math/random';
import { increasingRoot } from '../math/search';
import { expit, SQRT_TWO_PI } from '../math/special';
import { armLogLikelihood, type Arm } from './arm';

/** One arm with its θ ~ N(μ, τ²) integrated out, and the cumulants of θ given the arm's data. */
export class ArmIntegral {
  logLikelihood = 0;
  /** The first derivative of the log likelihood in μ, and minus the second. */
  slope = 0;
  information = 0;
  mean = 0;
  variance = 0;
  thirdCumulant = 0;
  fourthCumulant = 0;
}

const NEGLIGIBLE_LOG_DENSITY = -22;
const GRID_BEND = 2;

function logDensity(arm: Arm, mu: number, tau: number, theta: number): number {
  return armLogLikelihood(arm, theta) - 0.5 * ((theta - mu) / tau) ** 2;
}

function logDensitySlope(arm: Arm, mu: number, tau: number, theta: number): number {
  const score = arm.responders * expit(-theta) - (arm.patients - arm.responders) * expit(theta);
  return score - (theta - mu) / (tau * tau);
}

function informationAt(arm: Arm, theta: number): number {
  const odds = Math.exp(-Math.abs(theta));
  return (arm.patients * odds) / (1 + odds) ** 2;
}

function armMode(arm: Arm, mu: number, tau: number): number {
  const variance = tau * tau;
  const reach = 1 + Math.log1p(arm.patients * variance);
  return increasingRoot((theta) => [-logDensitySlope(arm, mu, tau, theta), informationAt(arm, theta) + 1 / variance], {
    low: Math.max(mu + variance * (arm.responders - arm.patients), Math.min(mu, 0) - reach),
    high: Math.min(mu + variance * arm.responders, Math.max(mu, 0) + reach),
    start: (mu * arm.variance + arm.logOdds * variance) / (arm.variance + variance),
    tolerance: 1e-3 * Math.min(tau, Math.sqrt(arm.variance)),
  });
}

/** So far out that the log likelihood is a straight line, θ is exactly normal. */
function integrateLinearTail(arm: Arm, mu: number, tau: number, side: number, out: ArmIntegral): void {
  out.slope = side > 0 ? arm.responders - arm.patients : arm.responders;
  out.variance = tau * tau;
  out.mean = mu + out.variance * out.slope;
  out.logLikelihood = (out.slope * (mu + out.mean)) / 2 - arm.peak;
  out.information = out.thirdCumulant = out.fourthCumulant = 0;
}

/**
 * ∫ Binomial(y | n, θ) N(θ | μ, τ²) dθ by the trapezoid rule in t, where θ = logOdds + 2 sinh t. Gauss-Hermite fails
 * for an arm without events, whose likelihood is a wall one unit wide in a normal of any width; this grid is fine at
 * the wall and coarse away from it.
 */
export function integrateArm(arm: Arm, mu: number, tau: number, out: ArmIntegral): void {
  const mode = armMode(arm, mu, tau);
  if (Math.abs(mode) > 50 + 10 * tau) return integrateLinearTail(arm, mu, tau, mode, out);
  const modeInformation = informationAt(arm, mode);
  const sd = 1 / Math.sqrt(modeInformation + 1 / (tau * tau));
  const distance = Math.abs(mode - arm.logOdds) + 2 * sd;
  const step = Math.min(0.25, (0.6 * sd) / Math.sqrt(GRID_BEND ** 2 + distance ** 2));
  const modeExp = Math.exp(Math.asinh((mode - arm.logOdds) / GRID_BEND));
  const top = logDensity(arm, mu, tau, mode);
  const modeRate = expit(mode);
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
      const theta = arm.logOdds + (GRID_BEND * (e - 1 / e)) / 2;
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
      const rate = expit(theta);
      shift1 += weight * (rate - modeRate);
      shift2 += weight * (rate - modeRate) ** 2;
      spread += weight * rate * (1 - rate);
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
  const n = arm.patients;
  if (fromScore) {
    out.slope = arm.responders - n * (modeRate + shift1 / mass);
    out.information = (n * spread) / mass - n * n * (shift2 / mass - (shift1 / mass) ** 2);
  } else {
    out.slope = (out.mean - mu) / (tau * tau);
    out.information = (1 - out.variance / (tau * tau)) / (tau * tau);
  }
  out.information = Math.max(0, out.information);
}

/** An exact draw of θ given (μ, τ), by rejection under two tangents of its concave log density. */
export function drawArm(arm: Arm, mu: number, tau: number, mean: number, sd: number, random: Random): number {
  // The mode of a log-concave density lies within √3 SD of its mean, so the tangents slope towards it.
  const left = mean - 1.8 * sd;
  const right = mean + 1.8 * sd;
  const rise = logDensitySlope(arm, mu, tau, left);
  const fall = -logDensitySlope(arm, mu, tau, right);
  // Only rounding defeats that, at a mean so far out that the rate is 0 or 1 either way.
  if (!(rise > 0 && fall > 0 && sd > 1e-9 * Math.abs(mean))) return mean;
  const leftHeight = logDensity(arm, mu, tau, left);
  const toApex = (logDensity(arm, mu, tau, right) - leftHeight + fall * (right - left)) / (rise + fall);
  const apexHeight = leftHeight + rise * toApex;
  for (let attempt = 0; attempt < 1000; attempt++) {
    const drop = Math.log(random.uniform());
    const theta = left + toApex + (random.uniform() * (rise + fall) < fall ? drop / rise : -drop / fall);
    if (Math.log(random.uniform()) < logDensity(arm, mu, tau, theta) - apexHeight - drop) return theta;
  }
  return mean;
}
