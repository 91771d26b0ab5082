import type { Change } from '../schemas/audit';
import type { ProjectData } from '../schemas/state';
import { lockedVersion } from '../workflow/lookup';
import { historyDifference } from './history-changes';
import { planChanges } from './plan-changes';

/** What an amendment would change now. */
export function pendingChanges(data: ProjectData): Change[] {
  const locked = lockedVersion(data);
  if (!locked) return [];
  return [
    ...planChanges(locked.plan, data.plan),
    ...historyDifference(locked.history, data.history, data.plan.model).changes,
  ];
}
