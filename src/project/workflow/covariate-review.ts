import type { Problem } from '../../core/input-error';
import type { CovariateValues } from '../../engine/inputs/model';
import { list } from '../../core/phrases';
import type { FinalDraft, InterimDraft } from '../schemas/drafts';
import { isBlank } from '../schemas/text';
import type { Basis } from './lookup';
import { replacesCovariates } from './prespecification';

type Draft = InterimDraft | FinalDraft;

/** The observed values of the covariates that the plan uses, where they differ from the planned ones. */
export function readCovariates({ plan }: Basis, draft: Draft, problems: Problem[]): CovariateValues {
  const observed: CovariateValues = {};
  const required = plan.primaryCovariates === 'observed';
  for (const [name, planned] of Object.entries(plan.model.covariates)) {
    const given = Object.hasOwn(draft.covariates, name);
    if (!given && !required) continue;
    const value = given ? draft.covariates[name] : null;
    const ending = required ? ': the plan makes the observed values primary.' : ', or keep the planned value.';
    if (value === null || Number.isNaN(value) || (typeof value === 'string' && isBlank(value)))
      problems.push({ path: `covariates.${name}`, message: `Enter the observed ${name}${ending}` });
    else if (value !== planned) observed[name] = value;
  }
  return observed;
}

export function valueInWords(value: string | number): string {
  return typeof value === 'number' ? String(Number(value.toPrecision(6))) : value;
}

/** "age 57 (planned: 53) and region Asia (planned: Europe)" */
export function besidePlanned({ plan }: Basis, values: CovariateValues): string {
  return list(
    Object.entries(values).map(
      ([name, value]) => `${name} ${valueInWords(value)} (planned: ${valueInWords(plan.model.covariates[name])})`,
    ),
  );
}

export function departureInWords(basis: Basis, observed: CovariateValues): string {
  return `The plan makes the planned covariate values primary, but this analysis uses ${besidePlanned(basis, observed)}.`;
}

/** How the covariates depart from the locked plan, if that needs a reason. Format 1 asked for none. */
export function covariateDeparture(basis: Basis, observed: CovariateValues, format: number): string | null {
  return format > 1 && replacesCovariates(basis, observed) ? departureInWords(basis, observed) : null;
}

export function covariateReasonProblems(departure: string | null, { covariateReason }: Draft): Problem[] {
  if (!departure || !isBlank(covariateReason)) return [];
  return [{ path: 'covariateReason', message: `${departure} Give the reason, or keep the planned values.` }];
}
