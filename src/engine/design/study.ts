import { InputError, type Problem } from '../input-error';
import type { Decision, Design } from '../inputs/design';
import type { Truth } from '../inputs/evaluation';
import { LIMITS } from '../inputs/limits';
import type { Model } from '../inputs/model';
import { clamp } from '../math/special';
import type { Fit } from '../methods/method';
import { grouped } from '../phrases';

/** A planned trial with its fitted prior. */
export interface Study extends Fit {
  model: Model;
  design: Design;
  decision: Decision;
}

export function requireEnumerable(design: Design): void {
  const limit = LIMITS.designPatientsPerArm;
  const arms = { nMax: 'control', nTreatment: 'treatment' } as const;
  const problems = (['nMax', 'nTreatment'] as const)
    .filter((field) => design[field] > limit)
    .map((field): Problem => {
      const [given, most] = [design[field], limit].map(grouped);
      const message = `The ${arms[field]} arm has ${given} patients, and a design can be evaluated for at most ${most} an arm. Analyses have no such limit.`;
      return { path: `design.${field}`, message };
    });
  if (problems.length > 0) throw new InputError(problems);
}

/** The effect at which meeting the primary rule is a type I error: the edge of what that rule claims. */
export function nullEffect({ primaryRule, delta0 }: Decision): number {
  return primaryRule === 'clinical' ? delta0 : 0;
}

/** The treatment arm's true response rate; null when it would lie outside 0 to 1. */
export function treatmentRate({ trueControl, trueEffect }: Truth, { lowerIsBetter }: Decision): number | null {
  const rate = lowerIsBetter ? trueControl - trueEffect : trueControl + trueEffect;
  return rate < -1e-9 || rate > 1 + 1e-9 ? null : clamp(rate, 0, 1);
}

export function requirePossible(truth: Truth, decision: Decision, path: string, opening = 'A'): void {
  if (treatmentRate(truth, decision) !== null) return;
  const percent = (rate: number): string => `${Number((100 * rate).toPrecision(6))}%`;
  const side = truth.trueEffect > 0 === decision.lowerIsBetter ? 'below 0%' : 'above 100%';
  const message = `${opening} control rate of ${percent(truth.trueControl)} with an effect of ${percent(truth.trueEffect)} puts the treatment rate ${side}. Change the rate or the effect.`;
  throw new InputError(message, path);
}
