import { InputError } from '../../core/input-error';
import { counted } from '../../core/phrases';
import { ENGINE_VERSION } from '../../engine/version';
import { projectEndpointOf } from '../endpoints/registry';
import { thisRuntime } from '../environment';
import type { RunTask } from '../run-task';
import type { AnalysisRecord } from '../schemas/records';
import type { Recomputation } from '../schemas/verification';
import { recordName } from '../workflow/lookup';
import { compareResults } from './compare-results';

type Verdict = Pick<Recomputation, 'status' | 'summary'>;

const MOST_NAMED = 3;

function listed(differences: Recomputation['differences']): string {
  const named = differences
    .slice(0, MOST_NAMED)
    .map(
      ({ quantity, recorded, recomputed }) =>
        `${quantity} is recorded as ${JSON.stringify(recorded)} but comes out as ${JSON.stringify(recomputed)}`,
    );
  const others = differences.length - named.length;
  return named.join('; ') + (others > 0 ? `; and ${counted(others, 'more value differs', 'more values differ')}` : '');
}

function verdict(record: AnalysisRecord, differences: Recomputation['differences']): Verdict {
  if (differences.length === 0)
    return { status: 'identical', summary: 'Recomputed from its inputs, every value is identical.' };
  const beyond = differences.filter(({ within }) => !within);
  if (beyond.length > 0) return { status: 'different', summary: `It differs beyond the tolerance: ${listed(beyond)}.` };
  // The same engine on the same runtime repeats itself exactly, so there even a small difference is a fault.
  if (record.engineVersion === ENGINE_VERSION && record.runtime === thisRuntime())
    return {
      status: 'different',
      summary: `The same engine and runtime must give the same values, yet ${listed(differences)}.`,
    };
  return {
    status: 'within-tolerance',
    summary: `Every value is within its tolerance. It was recorded by engine ${record.engineVersion} (${record.runtime}) and recomputed by engine ${ENGINE_VERSION} (${thisRuntime()}).`,
  };
}

export async function recompute(record: AnalysisRecord, runTask: RunTask): Promise<Recomputation> {
  const subject = { id: record.id, name: recordName(record) };
  try {
    const differences = compareResults(
      record.result,
      await runTask('analyse', record.input),
      projectEndpointOf(record.input.model),
    );
    return { ...subject, ...verdict(record, differences), differences };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      ...subject,
      status: 'different',
      summary: `Its inputs cannot be analysed: ${error.message}`,
      differences: [],
    };
  }
}
