import { versionActivity } from '../changes/version-changes';
import { planFingerprint, sameContent } from '../digest';
import type { PlanVersion } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { isBlank } from '../schemas/text';
import { lockedVersion } from '../workflow/lookup';
import { entryFaults, formatFaults } from './entry-faults';
import type { Step } from './trail';

/** Each fault follows the version's name in a sentence. `stored` is its JSON as written. */
export function versionFaults(before: ProjectData, version: PlanVersion, stored: unknown, step: Step): string[] {
  const previous = lockedVersion(before);
  const { reason, changes, afterData, evaluatedRange, plan } = version;
  const { range } = plan.evaluation;
  const faults = [
    ...formatFaults(version, step),
    planFingerprint(stored as PlanVersion) !== version.fingerprint && 'does not have the fingerprint that it states.',
    version.version !== before.planVersions.length + 1 && `calls itself version ${version.version}.`,
    afterData !== before.dataEntered &&
      `says that it was made after ${afterData ?? 'no'} data were entered, but by then ${before.dataEntered ?? 'no'} data had been.`,
    previous && isBlank(reason ?? '') && 'gives no reason for the amendment.',
    previous && changes.length === 0 && 'does not say what the amendment changed.',
    !previous && (reason !== null || changes.length > 0) && 'poses as an amendment.',
    range && evaluatedRange && !sameContent(range, evaluatedRange) && "states another evaluated range than its plan's.",
  ].filter((fault) => typeof fault === 'string');
  return faults.length > 0 ? faults : entryFaults(version, versionActivity(previous, version), step);
}
