import { formatFingerprint } from '../../project/fingerprint';
import type { AnalysisRecord, PlanVersion } from '../../project/schemas/records';
import type { ProjectState } from '../../project/schemas/state';
import { lockedVersion, versionName } from '../../project/workflow/lookup';
import { heading, introduce, paragraph, type Block } from '../document/document';
import { countOf, NO_VALUE } from '../../core/format';
import { textColumn, type TableDefinition } from '../../presentation/tables/table-definition';
import { whenAndWho } from './front';

const timing = ({ afterData }: PlanVersion): string =>
  afterData ? `after ${afterData} data were entered` : 'before any outcome was entered';

/** A notice for each of these versions that was locked with outcomes at hand. */
export function lateAmendmentNotices(versions: PlanVersion[]): string[] {
  return versions
    .filter(({ afterData }) => afterData)
    .map((version) => `${versionName(version.version)} was locked ${timing(version)}.`);
}

/** Warns that a record's sizes and rules may no longer be the plan's. Null when they are. */
export function laterVersionNotice(state: ProjectState, { planVersion }: AnalysisRecord): string | null {
  const latest = lockedVersion(state);
  if (planVersion === null || !latest || latest.version === planVersion) return null;
  return `The plan has since been amended, to version ${latest.version}. The sizes and rules here are those of version ${planVersion}.`;
}

function amendmentBlocks(version: PlanVersion): Block[] {
  const changes: TableDefinition = {
    id: `amendment-${version.version - 1}`,
    title: `The changes in amendment ${version.version - 1}`,
    columns: [textColumn('Item'), textColumn('Before'), textColumn('After')],
    rows: version.changes.map(({ subject, before, after }) => ({
      cells: [subject, before ?? NO_VALUE, after ?? NO_VALUE],
    })),
  };
  return [
    heading(`Amendment ${version.version - 1}`, 2),
    paragraph(`Reason: ${version.reason}`),
    ...introduce(
      `It was made ${timing(version)}, and holds ${countOf(version.changes.length, 'change')}.`,
      ...(version.changes.length > 0 ? [changes] : []),
    ),
  ];
}

/** Every locked version of the plan, and each amendment as a difference. */
export function versionsSection(versions: PlanVersion[], used: PlanVersion | null): Block[] {
  const title = heading('Plan versions and amendments');
  if (versions.length === 0) return [title, paragraph('No plan has been locked.')];
  const amendments = versions.slice(1);
  const list: TableDefinition = {
    id: 'plan-versions',
    title: 'Locked versions of the plan',
    columns: [textColumn('Version'), textColumn('Locked'), textColumn('Timing'), textColumn('Fingerprint')],
    rows: versions.map((version) => ({
      cells: [`${version.version}`, whenAndWho(version), timing(version), formatFingerprint(version.fingerprint)],
      kind: version.version === used?.version ? 'highlight' : undefined,
    })),
  };
  const amended =
    amendments.length === 0
      ? 'The plan has not been amended.'
      : `The plan has ${countOf(amendments.length, 'amendment')}.`;
  return [
    title,
    ...introduce(
      `${amended} This report rests on ${used ? `version ${used.version}` : 'settings that were not locked'}.`,
      list,
    ),
    ...amendments.flatMap(amendmentBlocks),
  ];
}
