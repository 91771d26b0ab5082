import type { FinalRecord } from '../../project/schemas/records';
import { formatCounts } from '../../report/format';
import { covariateValues } from '../../report/sections/plan-phrases';

type Analysed = Pick<FinalRecord, 'input' | 'cutOff' | 'planVersion' | 'observedCovariates' | 'derivation'>;

/** What an analysis, recorded or not, rests on. */
export function dataFacts({
  input,
  cutOff,
  planVersion,
  observedCovariates,
  derivation,
}: Analysed): [string, string][] {
  return [
    ['Plan', planVersion === null ? 'None locked' : `Version ${planVersion}`],
    ['Cut-off', cutOff],
    ['All controls', formatCounts(input.control)],
    ['Treated', input.treatment ? formatCounts(input.treatment) : ''],
    ['Observed', covariateValues(observedCovariates)],
    ['Derived from', derivation?.source.name ?? ''],
  ];
}
