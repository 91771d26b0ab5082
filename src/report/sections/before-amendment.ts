import { InputError } from '../../engine/input-error';
import type { FinalRecord } from '../../project/schemas/records';
import { analysisInput } from '../../project/workflow/engine-input';
import { analysisFindings } from '../results/analysis';
import { finding, type Finding } from '../results/finding';
import type { ReportContext } from './context';

const NAMES = { id: 'before-amendment', title: 'The plan as it stood before any outcome' };

/** The same counts under the last plan that no outcome could have shaped. Null unless the record rests on a later one. */
export async function beforeAmendmentFinding(
  { state, run }: ReportContext,
  record: FinalRecord,
): Promise<Finding | null> {
  const original = state.planVersions.slice(0, record.planVersion ?? 0).findLast(({ afterData }) => !afterData);
  if (!original || original.version === record.planVersion) return null;
  const observed = Object.entries(record.observedCovariates).filter(([name]) =>
    Object.hasOwn(original.plan.model.covariates, name),
  );
  const { control, treatment } = record.input;
  const input = analysisInput(original, { control, treatment, covariates: Object.fromEntries(observed) });
  const under = `Under plan version ${original.version}, the last that was locked before any outcome was entered,`;
  try {
    const analysis = await run('analyse', input);
    const [decision] = analysisFindings(input, analysis, null);
    const same = analysis.decision?.success === record.result.decision?.success;
    return finding({
      ...NAMES,
      sentence: `${under} these data give ${same ? 'the same' : 'the opposite'} decision.`,
      detail: [decision.sentence, ...decision.detail],
      tone: same ? 'neutral' : 'warning',
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return finding({ ...NAMES, sentence: `${under} these data cannot be analysed. ${error.message}`, tone: 'warning' });
  }
}
