import type { Family } from '../endpoints/family';
import { evenlySpaced, type Span } from '../math/arrays';
import type { Curve } from '../results/analysis';
import type { Contrast } from './contrast';
import type { Posterior } from './posterior';
import { SmoothPosterior } from './smooth-posterior';

const CELLS = 200;

/** A span is at least this share of its scale's magnitude wide, and starts at least the second below its upper limit. */
const NARROWEST = 1e-7;
const ROOM_AT_LIMIT = 1e-6;

/** A density as its mean over each cell, which stays finite where the density itself does not, at the end of a scale. */
function densityCurve(cdf: (x: number) => number, [from, to]: Span, magnitude: number): Curve {
  const edges = evenlySpaced(from, Math.max(to, from + NARROWEST * magnitude), CELLS + 1);
  const cumulative = edges.map(cdf);
  return {
    x: edges.slice(1).map((edge, i) => (edges[i] + edge) / 2),
    y: edges.slice(1).map((edge, i) => Math.max(0, cumulative[i + 1] - cumulative[i]) / (edge - edges[i])),
  };
}

export function valueCurve({ values, thetaAt, magnitude }: Family, posterior: Posterior, span: Span): Curve {
  const smooth = new SmoothPosterior(posterior);
  const cdf = (value: number): number => (value <= values[0] ? 0 : value >= values[1] ? 1 : smooth.cdf(thetaAt(value)));
  return densityCurve(cdf, span, magnitude);
}

export function effectCurve({ effect: scale }: Family, effect: Contrast, span: Span): Curve {
  return densityCurve((value) => effect.cdf(value), span, scale.magnitude);
}

type Quantiles = Pick<Posterior, 'quantile'>;

/** The span that shows the bulk of each distribution, with a margin, within the limits. */
function spanOf(distributions: Quantiles[], tail: number, [low, high]: Span, magnitude: number): Span {
  const from = Math.min(...distributions.map((distribution) => distribution.quantile(tail)));
  const to = Math.max(...distributions.map((distribution) => distribution.quantile(1 - tail)));
  const margin = 0.1 * (to - from);
  return [Math.max(low, Math.min(high - ROOM_AT_LIMIT * magnitude, from - margin)), Math.min(high, to + margin)];
}

export function valueSpan({ values, magnitude }: Family, posteriors: Posterior[], tail: number): Span {
  return spanOf(posteriors, tail, values, magnitude);
}

export function effectSpan({ effect: { limit, magnitude } }: Family, effect: Contrast, tail: number): Span {
  return spanOf([effect], tail, [-limit, limit], magnitude);
}
