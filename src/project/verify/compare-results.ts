import type { Analysis } from '../../engine/results/analysis';
import { essTolerance, TOLERANCES } from '../../engine/tolerances';
import type { Recomputation } from '../schemas/verification';

type Difference = Recomputation['differences'][number];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const QUANTILES = ['lower', 'median', 'upper'];

/** A ratio has no tolerance of its own: it is allowed what the control rate's quantiles are, in proportion. */
function ratioTolerance(recorded: Analysis, value: number): number {
  const { lower, upper } = recorded.control;
  return Math.abs(value) * Math.min(0.5, TOLERANCES.quantile / Math.min(lower, 1 - upper));
}

function toleranceOf(path: string[], value: number, recorded: Analysis): number {
  const [part, key] = [path[0], path[path.length - 1]];
  if (part === 'ess') return essTolerance(recorded.ess.total);
  if (part === 'stage2')
    return key === 'minimum' || key === 'maximum'
      ? 0
      : key === 'unbounded'
        ? Math.ceil(essTolerance(recorded.ess.total))
        : TOLERANCES.stage2;
  if (part === 'riskRatio' || part === 'oddsRatio') return ratioTolerance(recorded, value);
  if (part === 'weights' || ['weight', 'pPositive', 'pClinical'].includes(key)) return TOLERANCES.probability;
  const ofSummary =
    key === 'mean' || key === 'sd' ? TOLERANCES.mean : QUANTILES.includes(key) ? TOLERANCES.quantile : 0;
  if (part !== 'experts' || path[2] !== 'posterior') return ofSummary;
  // An expert that the data reject is judged far out in its tail, where the fit is rough and its say is small.
  return ofSummary / Math.max(TOLERANCES.probability, recorded.experts[Number(path[1])].weight);
}

/** These describe a run, or flip on a difference of one patient, so another engine may differ in them freely. */
function isIncidental(path: string[]): boolean {
  return path[0] === 'error' || path.join('.') === 'stage2.bound';
}

/**
 * Every recorded value that the recomputation does not repeat. Warnings are left out, since their wording may
 * change, and so is whatever only a later engine reports.
 */
export function compareResults(recorded: Analysis, recomputed: Analysis): Difference[] {
  const walk = (before: unknown, after: unknown, path: string[]): Difference[] => {
    if (isObject(before) && isObject(after) && before.length === after.length)
      return Object.entries(before).flatMap(([key, value]) => walk(value, after[key], [...path, key]));
    if (before === after) return [];
    const numbers = typeof before === 'number' && typeof after === 'number';
    const tolerance = numbers ? toleranceOf(path, before, recorded) : 0;
    const within = isIncidental(path) || (numbers && Math.abs(before - after) <= tolerance);
    return [{ quantity: path.join('.'), recorded: before, recomputed: after ?? null, tolerance, within }];
  };
  // The recomputed result goes through JSON as the recorded one did.
  return walk({ ...recorded, warnings: [] }, JSON.parse(JSON.stringify({ ...recomputed, warnings: [] })), []);
}
