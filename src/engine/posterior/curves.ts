import { evenlySpaced } from '../math/arrays';
import { logit } from '../math/special';
import type { Curve } from '../results/analysis';
import type { Posterior } from './posterior';
import { SmoothPosterior } from './smooth-posterior';

const CELLS = 200;

export type Span = [from: number, to: number];

/** A density as its mean over each cell, which stays finite where the density itself does not, at a rate of 0 or 1. */
export function densityCurve(cdf: (x: number) => number, [from, to]: Span): Curve {
  const edges = evenlySpaced(from, Math.max(to, from + 1e-7), CELLS + 1);
  const cumulative = edges.map(cdf);
  return {
    x: edges.slice(1).map((edge, i) => (edges[i] + edge) / 2),
    y: edges.slice(1).map((edge, i) => Math.max(0, cumulative[i + 1] - cumulative[i]) / (edge - edges[i])),
  };
}

export function rateCurve(posterior: Posterior, span: Span): Curve {
  const smooth = new SmoothPosterior(posterior);
  return densityCurve((rate) => (rate <= 0 ? 0 : rate >= 1 ? 1 : smooth.cdf(logit(rate))), span);
}

/** The span that shows the bulk of each distribution, with a margin, within the limits. */
export function spanOf(distributions: { quantile(probability: number): number }[], tail: number, limits: Span): Span {
  const from = Math.min(...distributions.map((distribution) => distribution.quantile(tail)));
  const to = Math.max(...distributions.map((distribution) => distribution.quantile(1 - tail)));
  const margin = 0.1 * (to - from);
  return [Math.max(limits[0], Math.min(limits[1] - 1e-6, from - margin)), Math.min(limits[1], to + margin)];
}
