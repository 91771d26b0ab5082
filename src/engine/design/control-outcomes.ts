import { stage2Size } from '../analysis/stage2';
import type { Design } from '../inputs/design';
import type { RateRange } from '../inputs/evaluation';
import { binomialLogKernel, logChooseRow } from '../math/binomial';
import { clamp } from '../math/special';
import { effectiveSampleSize } from '../posterior/posterior';
import { updaterFor } from '../posterior/updater';
import type { Prior } from '../prior/prior';

/** Outcomes less likely than this at every rate in the range are left out; together they stay below 10⁻⁸. */
const LOG_NEGLIGIBLE = Math.log(1e-12);

/** The ways the control arm can end. An outcome's probability at rate ψ is exp(logWays) · ψʸ(1 − ψ)ⁿ⁻ʸ. */
export interface ControlOutcomes {
  patients: Int32Array;
  responders: Int32Array;
  logWays: Float64Array;
}

function isReachable(logWays: number, responders: number, patients: number, { from, to }: RateRange): boolean {
  return logWays + binomialLogKernel(responders, patients, clamp(responders / patients, from, to)) > LOG_NEGLIGIBLE;
}

/** The Stage 1 responder counts that lead to each total size, in ascending order of size. */
function interimCountsBySize(prior: Prior, design: Design, range: RateRange): [size: number, counts: number[]][] {
  const patients = design.nStage1;
  if (patients === null) return [[design.nMax, [0]]];
  const updater = updaterFor(prior, patients);
  const bySize = new Map<number, number[]>();
  logChooseRow(patients).forEach((logWays, responders) => {
    if (!isReachable(logWays, responders, patients, range)) return;
    const { borrowed } = effectiveSampleSize(updater.update({ responders, patients }).moments(), patients);
    const { total } = stage2Size(design, patients, borrowed);
    if (!bySize.has(total)) bySize.set(total, []);
    bySize.get(total)!.push(responders);
  });
  return [...bySize].sort(([a], [b]) => a - b);
}

/**
 * Stage 1's responders set the size and are part of the final count, so the stages are not independent. But the number
 * of ways to reach a final (y, n) does not depend on the true rate, and one enumeration serves every rate.
 */
export function controlOutcomes(prior: Prior, design: Design, range: RateRange): ControlOutcomes {
  const stage1 = design.nStage1 ?? 0;
  const stage1Ways = logChooseRow(stage1);
  const [patients, responders, logWays]: number[][] = [[], [], []];
  for (const [size, interimCounts] of interimCountsBySize(prior, design, range)) {
    const stage2Ways = logChooseRow(size - stage1);
    const allWays = logChooseRow(size);
    // The share of all orderings of y responders in which Stage 1 leads to this size.
    const shares = new Float64Array(size + 1);
    for (const y1 of interimCounts) {
      for (let y2 = 0; y2 <= size - stage1; y2++) {
        const logShare = stage1Ways[y1] + stage2Ways[y2] - allWays[y1 + y2];
        if (logShare > LOG_NEGLIGIBLE - 7) shares[y1 + y2] += Math.exp(logShare);
      }
    }
    shares.forEach((share, y) => {
      if (share === 0 || !isReachable(allWays[y] + Math.log(share), y, size, range)) return;
      patients.push(size);
      responders.push(y);
      logWays.push(allWays[y] + Math.log(share));
    });
  }
  return {
    patients: Int32Array.from(patients),
    responders: Int32Array.from(responders),
    logWays: Float64Array.from(logWays),
  };
}

export function outcomeProbabilities({ patients, responders, logWays }: ControlOutcomes, rate: number): Float64Array {
  const logRate = Math.max(-1e300, Math.log(rate));
  const logComplement = Math.max(-1e300, Math.log1p(-rate));
  const probabilities = new Float64Array(logWays.length);
  for (let i = 0; i < logWays.length; i++) {
    const logProbability = logWays[i] + responders[i] * logRate + (patients[i] - responders[i]) * logComplement;
    if (logProbability > LOG_NEGLIGIBLE) probabilities[i] = Math.exp(logProbability);
  }
  return probabilities;
}
