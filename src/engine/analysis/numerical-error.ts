import type { Counts } from '../inputs/counts';
import { ruleThreshold, RULES } from '../inputs/design';
import { sampleSd, sum } from '../math/arrays';
import { logit } from '../math/special';
import { gridFor } from '../posterior/grid';
import { effectiveSampleSize } from '../posterior/posterior';
import { SmoothPosterior } from '../posterior/smooth-posterior';
import { Updater } from '../posterior/updater';
import { LOGIT_BOUND, type Prior } from '../prior/prior';
import type { NumericalError, Warning } from '../results/analysis';
import type { Outcome } from '../results/checks';
import { essTolerance, TOLERANCES } from '../tolerances';
import { ruleProbability, type Arms } from './effect';
import type { TrialData } from './outcome';
import { stage2Size } from './stage2';

const STANDARD_ERRORS = 3;
/** The quadrature's own error, which replicates do not show; tests hold it against conjugate results. */
const QUADRATURE = { mean: 1e-6, quantile: 1e-5, probability: 1e-5, relativeEss: 1e-5 };
/** A fit does not resolve its tails below this density. */
const RESOLVED_DENSITY = 1e-14;

function restsOnUnresolvedTail(prior: Prior, { control }: Outcome): boolean {
  const theta = logit(control.median);
  if (Math.abs(theta) > LOGIT_BOUND / 2) return false;
  const isExact = prior.every(({ name, weight }) => name === 'ind' || weight === 0);
  const density = sum(prior.map((component) => component.weight * component.density.densityAt(theta)));
  return density < (isExact ? 1e-240 : RESOLVED_DENSITY);
}

/** Standard errors, from repeating the analysis on each replicate of the fit, and the warnings that they call for. */
export function numericalError(
  prior: Prior,
  input: TrialData,
  outcome: Outcome,
  arms?: Arms,
): { error: NumericalError; warnings: Warning[] } {
  const { patients } = input.control;
  const grid = gridFor(prior, patients);
  const replicates = grid.replicates.map((masses) => {
    const updater = new Updater(prior, grid, masses);
    const posterior = updater.update(input.control);
    const summary = posterior.summary();
    const both = arms && { ...arms, control: new SmoothPosterior(posterior) };
    return {
      mean: [summary.mean, summary.sd],
      quantile: [summary.lower, summary.median, summary.upper],
      weight: updater.weightsOf(posterior),
      rule: both ? RULES.map((rule) => ruleProbability(both, input.decision, rule)) : [],
      ess: [effectiveSampleSize(summary, patients).total],
    };
  });
  const errorsOf = (kind: keyof (typeof replicates)[number]): number[] =>
    replicates[0]?.[kind].map((_, i) => sampleSd(replicates.map((replicate) => replicate[kind][i]))) ?? [];
  const error = {
    mean: Math.max(QUADRATURE.mean, ...errorsOf('mean')),
    quantile: Math.max(QUADRATURE.quantile, ...errorsOf('quantile')),
    probability: Math.max(QUADRATURE.probability, ...errorsOf('weight'), ...errorsOf('rule')),
    ess: Math.max(QUADRATURE.relativeEss * outcome.ess.total, ...errorsOf('ess')),
  };

  const exceeded = [
    STANDARD_ERRORS * error.mean > TOLERANCES.mean && 'means',
    STANDARD_ERRORS * error.quantile > TOLERANCES.quantile && 'interval limits',
    STANDARD_ERRORS * error.probability > TOLERANCES.probability && 'weights and probabilities',
    STANDARD_ERRORS * error.ess > essTolerance(outcome.ess.total) && 'effective sample size',
  ].filter((kind) => kind !== false);
  const warnings: Warning[] = [];
  if (restsOnUnresolvedTail(prior, outcome)) {
    const message =
      'The new controls lie so far out in the tail of the prior that the result cannot be computed within the tolerances. Check the counts, or use a prior with a no-borrowing component.';
    warnings.push({ code: 'numerical-error', message });
  } else if (exceeded.length > 0) {
    const message = `The numerical error may exceed the tolerance for the ${exceeded.join(', ')}. Compare another seed; fewer covariates usually help.`;
    warnings.push({ code: 'numerical-error', message });
  }
  const withinTolerance = warnings.length === 0;

  if (outcome.effect) {
    const { primaryRule } = input.decision;
    const probability = primaryRule === 'positive' ? outcome.effect.pPositive : outcome.effect.pClinical;
    const standardError = Math.max(QUADRATURE.probability / 10, errorsOf('rule')[RULES.indexOf(primaryRule)] ?? 0);
    if (Math.abs(probability - ruleThreshold(input.decision, primaryRule)) < STANDARD_ERRORS * standardError) {
      const message =
        "The primary rule's probability is within numerical error of its threshold: another seed could reverse the decision.";
      warnings.push({ code: 'borderline', message });
    }
  }
  if (input.design && replicates.length > 0) {
    const { design } = input;
    const [most, fewest] = [-1, 1].map(
      (side) => stage2Size(design, patients, outcome.ess.borrowed + side * STANDARD_ERRORS * error.ess).total,
    );
    if (most - fewest > 2 * TOLERANCES.stage2) {
      const message = `Numerical error leaves the total number of controls uncertain between ${fewest} and ${most}.`;
      warnings.push({ code: 'borderline', message });
    }
  }
  return { error: { ...error, withinTolerance }, warnings };
}

/** The larger standard error of the posterior interval's limits under a prior, such as one expert alone. */
export function summaryError(prior: Prior, control: Counts): number {
  const grid = gridFor(prior, control.patients);
  const posteriors = grid.replicates.map((masses) => new Updater(prior, grid, masses).update(control));
  const errors = [0.025, 0.975].map((probability) => sampleSd(posteriors.map((one) => one.quantile(probability))));
  return Math.max(QUADRATURE.quantile, ...errors);
}
