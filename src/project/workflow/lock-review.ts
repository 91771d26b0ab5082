import type { Problem } from '../../engine/input-error';
import { includedTrials } from '../../engine/inputs/history';
import { JUSTIFICATIONS, type Justifications } from '../schemas/plan';
import type { ProjectData } from '../schemas/state';
import { isBlank } from '../schemas/text';

export interface LockReview {
  /** These stop a lock or an amendment, as does a model that the engine cannot fit. Paths are the plan's. */
  problems: Problem[];
  notices: string[];
}

export function reviewLock({ plan, history, dataEntered }: ProjectData): LockReview {
  const problems: Problem[] = [];
  if (isBlank(plan.identity.title)) problems.push({ path: 'identity.title', message: 'Give the trial a title.' });
  if (isBlank(plan.endpoint.name)) problems.push({ path: 'endpoint.name', message: 'Name the endpoint.' });
  if (plan.model.method !== 'independent' && includedTrials(history).length === 0)
    problems.push({ path: 'history', message: 'There is no historical trial to borrow from. Add or include one.' });

  const notices: string[] = [];
  const missing = (Object.keys(JUSTIFICATIONS) as (keyof Justifications)[])
    .filter((key) => isBlank(plan.justifications[key]))
    .map((key) => JUSTIFICATIONS[key].label.toLowerCase());
  if (missing.length > 0)
    notices.push(`A reviewer will look for justifications that are empty: ${missing.join('; ')}.`);
  if (dataEntered) notices.push(`This version will be marked as made after ${dataEntered} data were entered.`);
  return { problems, notices };
}
