import type { FinalRecord } from '../../project/schemas/records';
import { versionName } from '../../project/workflow/lookup';
import { formatCounts } from '../../report/format';
import { describeCovariates } from '../plan/plan-facts';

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
    ['Plan', planVersion === null ? 'None locked' : versionName(planVersion)],
    ['Cut-off', cutOff],
    ['Control', `${formatCounts(input.control)}${input.treatment ? ' in all' : ''}`],
    ['Treatment', input.treatment ? formatCounts(input.treatment) : ''],
    ['Observed', describeCovariates(observedCovariates)],
    ['Derived from', derivation?.source.name ?? ''],
  ];
}
