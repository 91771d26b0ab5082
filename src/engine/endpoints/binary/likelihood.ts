import { integrateArm, type ArmIntegral, type EventLikelihood } from '../../fit/arm-integral';
import { binomialLogKernel } from '../../math/binomial';
import { increasingRoot } from '../../math/search';
import { expit, logit, softplus } from '../../math/special';
import type { Counts } from './arm';

/** y·log ψ + (n − y)·log(1 − ψ), for θ = logit ψ. */
export class BinomialLikelihood implements EventLikelihood {
  readonly events: number;
  readonly size: number;
  readonly first: number;
  readonly second: number;
  readonly mode: number;
  readonly peak: number;
  readonly estimate: number;
  readonly variance: number;
  readonly isOneSided: boolean;

  constructor({ responders, patients }: Counts) {
    const observed = patients === 0 ? 0.5 : responders / patients;
    this.events = this.first = responders;
    this.size = patients;
    this.second = patients - responders;
    this.mode = logit(observed);
    this.peak = binomialLogKernel(responders, patients, observed);
    // Half a patient in each cell keeps these finite.
    this.estimate = Math.log((this.first + 0.5) / (this.second + 0.5));
    this.variance = 1 / (this.first + 0.5) + 1 / (this.second + 0.5);
    this.isOneSided = this.first === 0 || this.second === 0;
  }

  logAt(theta: number): number {
    return this.tailSlope(theta) * theta - this.size * softplus(-Math.abs(theta)) - this.peak;
  }

  scoreAt(theta: number): number {
    return this.first * expit(-theta) - this.second * expit(theta);
  }

  informationAt(theta: number): number {
    const odds = Math.exp(-Math.abs(theta));
    return (this.size * odds) / (1 + odds) ** 2;
  }

  rateAt(theta: number): number {
    return expit(theta);
  }

  dispersionAt(rate: number): number {
    return 1 - rate;
  }

  tailSlope(side: number): number {
    return side > 0 ? this.events - this.size : this.events;
  }

  modeUnder(mu: number, tau: number): number {
    const variance = tau * tau;
    const reach = 1 + Math.log1p(this.size * variance);
    return increasingRoot(
      (theta) => [-(this.scoreAt(theta) - (theta - mu) / variance), this.informationAt(theta) + 1 / variance],
      {
        low: Math.max(mu + variance * (this.events - this.size), Math.min(mu, 0) - reach),
        high: Math.min(mu + variance * this.events, Math.max(mu, 0) + reach),
        start: (mu * this.variance + this.estimate * variance) / (this.variance + variance),
        tolerance: 1e-3 * Math.min(tau, Math.sqrt(this.variance)),
      },
    );
  }

  integrate(mu: number, tau: number, out: ArmIntegral): void {
    integrateArm(this, mu, tau, out);
  }
}
