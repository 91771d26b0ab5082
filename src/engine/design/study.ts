import type { Endpoint, Shape } from '../endpoints/endpoint';
import type { Family } from '../endpoints/family';
import type { OutcomeSpace, Sampling } from '../endpoints/outcome-space';
import { DEFAULT_ENDPOINT, endpointOf } from '../endpoints/registry';
import { InputError, type Problem } from '../../core/input-error';
import type { Decision, Design } from '../inputs/design';
import type { Truth } from '../inputs/evaluation';
import { LIMITS } from '../inputs/limits';
import type { Model } from '../inputs/model';
import type { Span } from '../math/arrays';
import { clamp } from '../math/special';
import type { Fit } from '../methods/fitter';
import { grouped } from '../../core/phrases';

/** A planned trial with its fitted prior. */
export interface Study extends Fit {
  model: Model<Shape>;
  design: Design<Shape>;
  decision: Decision;
}

export function samplingOf({ prior, design }: Study): Sampling {
  return prior.family.sampling(design);
}

export function outcomeSpaceOf(study: Study): OutcomeSpace {
  const { design, model, decision } = study;
  return samplingOf(study).outcomes({
    nStage1: design.nStage1,
    nTreatment: design.nTreatment,
    treatmentPrior: model.priors.treatment,
    lowerIsBetter: decision.lowerIsBetter,
  });
}

export function requireEnumerable(design: Design<Shape>): void {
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

/** How much higher the treatment arm lies with this effect, or the effect when it lies so much higher. */
export function signed(effect: number, { lowerIsBetter }: Decision): number {
  return lowerIsBetter ? -effect : effect;
}

/** The true values that a design can be judged at: the possible ones, as far as the working scale reaches. */
export function judgeable({ values: [low, high], valueAt, limits }: Family): Span {
  return [
    Number.isFinite(low) ? low : valueAt(-limits.bound / 2),
    Number.isFinite(high) ? high : valueAt(limits.bound / 2),
  ];
}

/** The treatment arm's true value; null when it is impossible. */
export function treatmentValue(family: Family, { trueControl, trueEffect }: Truth, decision: Decision): number | null {
  const value = family.raised(trueControl, signed(trueEffect, decision));
  const [low, high] = judgeable(family);
  const noise = 1e-9 * family.magnitude;
  return value < low - noise || value > high + noise ? null : clamp(value, low, high);
}

/** Without the last two arguments, for the default endpoint. */
export function requirePossible(
  truth: Truth,
  decision: Decision,
  path: string,
  opening = 'A',
  endpoint: Endpoint = DEFAULT_ENDPOINT,
  family = endpoint.family([], {}),
): void {
  const { format, words } = endpoint;
  const control = `${opening} control ${words.value} of ${format(truth.trueControl)}`;
  if (treatmentValue(family, { ...truth, trueEffect: 0 }, decision) === null)
    throw new InputError(`${control} is out of all proportion to the history. Check its unit.`, path);
  if (treatmentValue(family, truth, decision) !== null) return;
  const falls = signed(truth.trueEffect, decision) < 0;
  const end = family.values[falls ? 0 : 1];
  const outcome = Number.isFinite(end)
    ? `an effect of ${format(truth.trueEffect)} puts the treatment ${words.value} ${falls ? 'below' : 'above'} ${format(end)}`
    : `this effect puts the treatment ${words.value} out of all proportion to the history`;
  throw new InputError(`${control} with ${outcome}. Change the ${words.value} or the effect.`, path);
}

export function requirePossibleIn(study: Study, truth: Truth, path: string, opening?: string): void {
  requirePossible(truth, study.decision, path, opening, endpointOf(study.model), study.prior.family);
}
