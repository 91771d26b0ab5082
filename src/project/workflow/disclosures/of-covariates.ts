import { list } from '../../../core/phrases';
import { genericChanges } from '../../changes/undescribed';
import type { InterimRecord } from '../../schemas/records';
import { besidePlanned, departureInWords, valueInWords } from '../covariate-review';
import type { Basis } from '../lookup';
import { unplannedValues } from '../other-analyses';
import { replacesCovariates } from '../prespecification';
import type { Analysed } from '../proposed-record';
import { reasonSentence, type Disclosure, type Severity } from './disclosure';

const about = (severity: Severity, text: string): Disclosure => ({ kind: 'covariates', severity, text });

function choice(basis: Basis, record: Analysed): Disclosure[] {
  const { observedCovariates: observed, covariateReason, derivation, format } = record;
  if (replacesCovariates(basis, observed)) {
    const reason =
      format === 1
        ? ' No reason is on record: the version that recorded it asked for none, and its plans did not say which values are primary.'
        : reasonSentence(covariateReason);
    const opening =
      basis.version?.format === 1
        ? `This analysis replaces the locked covariate values with ${besidePlanned(basis, observed)}.`
        : departureInWords(basis, observed);
    return [about('departure', opening + reason)];
  }
  if (Object.keys(observed).length > 0)
    return [
      about(
        'note',
        `This analysis uses the observed ${besidePlanned(basis, observed)}${basis.version ? ', as the plan specifies' : ''}.`,
      ),
    ];
  if (basis.plan.primaryCovariates === 'observed')
    return [
      about(
        'warning',
        'The plan makes the observed covariate values primary, and those entered are exactly the planned ones.',
      ),
    ];
  const unused = unplannedValues(basis, derivation?.covariates ?? {});
  if (Object.keys(unused).length === 0) return [];
  return [
    about('note', `The patient file gives ${besidePlanned(basis, unused)}. This analysis keeps the planned values.`),
  ];
}

function againstPatientFile({ plan }: Basis, { derivation, input, observedCovariates }: Analysed): Disclosure[] {
  const used = input.model.covariates;
  const typed = plan.primaryCovariates === 'observed' ? used : observedCovariates;
  const differing = Object.entries(derivation?.covariates ?? {})
    .filter(([name, value]) => Object.hasOwn(typed, name) && valueInWords(value) !== valueInWords(used[name]))
    .map(
      ([name, value]) =>
        `${name} was entered as ${valueInWords(used[name])}, where the patient file gives ${valueInWords(value)}`,
    );
  return differing.length > 0 ? [about('warning', `The observed ${list(differing)}.`)] : [];
}

function carriedOver({ observedCovariates, input }: Analysed, interim: InterimRecord | null): Disclosure[] {
  const same = interim && genericChanges(interim.observedCovariates, observedCovariates).length === 0;
  if (!same || Object.keys(observedCovariates).length === 0) return [];
  if (interim.input.control.patients === input.control.patients) return [];
  return [
    about('note', 'The observed covariate values are those of the interim, though more controls were enrolled since.'),
  ];
}

export function covariateDisclosures(basis: Basis, record: Analysed, interim: InterimRecord | null): Disclosure[] {
  if (Object.keys(basis.plan.model.covariates).length === 0) return [];
  return [...choice(basis, record), ...againstPatientFile(basis, record), ...carriedOver(record, interim)];
}
