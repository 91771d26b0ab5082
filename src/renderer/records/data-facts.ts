import type { FinalRecord } from '../../project/schemas/records';
import { covariateValues } from '../../presentation/plan-phrases';
import { termsFor } from '../state/terms';

type Analysed = Pick<FinalRecord, 'input' | 'cutOff' | 'planVersion' | 'observedCovariates' | 'derivation'>;

/** What an analysis, recorded or not, rests on. */
export function dataFacts({
  input,
  cutOff,
  planVersion,
  observedCovariates,
  derivation,
}: Analysed): [string, string][] {
  const { brief } = termsFor(input).arm;
  return [
    ['Plan', planVersion === null ? 'None locked' : `Version ${planVersion}`],
    ['Cut-off', cutOff],
    ['All controls', brief(input.control)],
    ['Treated', input.treatment ? brief(input.treatment) : ''],
    ['Observed', covariateValues(observedCovariates)],
    ['Derived from', derivation?.source.name ?? ''],
  ];
}
