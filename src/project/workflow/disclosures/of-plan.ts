import { list } from '../../../engine/phrases';
import { ENGINE_VERSION } from '../../../engine/version';
import type { PlanVersion } from '../../schemas/records';
import type { ProjectData } from '../../schemas/state';
import { basisOfRecord } from '../lookup';
import { changedSettings, hasReached, versionBefore } from '../prespecification';
import type { Analysed } from '../proposed-record';
import { reasonSentence, type Disclosure } from './disclosure';

type Versions = Pick<ProjectData, 'planVersions'>;

const MOST_NAMED = 4;

const dayOf = ({ time }: PlanVersion): string => time.slice(0, 10);

function whatChanged(before: PlanVersion, version: PlanVersion, { stage }: Analysed): string {
  const settings = changedSettings(before, version, stage);
  const edits = version.changes.map(({ subject, before: was, after }) =>
    [was, after].every((value) => value !== null && value.length <= 30)
      ? `${subject}, from ${was} to ${after}`
      : subject,
  );
  const more = edits.length > MOST_NAMED ? `; and ${edits.length - MOST_NAMED} more` : '';
  const detail = edits.slice(0, MOST_NAMED).join('; ') + more;
  return settings.length > 0
    ? `It changed ${list(settings)} (${detail}).`
    : `It changed nothing that this analysis calculates with (${detail}).`;
}

function amendments(data: Versions, record: Analysed, used: PlanVersion): Disclosure[] {
  const { stage } = record;
  const fixed = versionBefore(data, used, stage);
  const departs = fixed !== null && changedSettings(fixed, used, stage).length > 0;
  return data.planVersions.slice(1, used.version).flatMap((version): Disclosure[] => {
    const before = data.planVersions[version.version - 2];
    const [entered, afterCutOff] = [version.afterData, record.cutOff !== '' && record.cutOff < dayOf(version)];
    if (!entered && !afterCutOff) return [];
    const when = entered
      ? `after ${entered} data had been entered`
      : `on ${dayOf(version)} (UTC), after the data cut-off of ${record.cutOff}`;
    const shapesResult = departs && hasReached(entered, stage) && changedSettings(before, version, stage).length > 0;
    const text = `Amendment ${before.version} was made ${when}. ${whatChanged(before, version, record)}${reasonSentence(version.reason)}`;
    return [{ kind: 'amendment', severity: shapesResult ? 'departure' : 'warning', text }];
  });
}

function lock(first: PlanVersion, { stage, cutOff }: Analysed): Disclosure[] {
  if (hasReached(first.afterData, stage)) {
    const text = `The plan was locked after ${first.afterData} data had been entered.`;
    return [{ kind: 'no-lock', severity: 'departure', text }];
  }
  if (cutOff === '' || cutOff >= dayOf(first)) return [];
  const text = `The data cut-off (${cutOff}) precedes the lock of the plan (${dayOf(first)}, UTC), so the outcomes may have been known when the plan was fixed.`;
  return [{ kind: 'cut-off', severity: 'warning', text }];
}

function droppedStages({ planVersions }: Versions, record: Analysed, used: PlanVersion): Disclosure[] {
  const twoStage = planVersions.slice(0, used.version).findLast(({ plan }) => plan.design.nStage1 !== null);
  if (record.stage !== 'final' || !twoStage || twoStage === used) return [];
  const effect = record.interimId === null ? 'no interim was recorded' : "the interim's size no longer applied";
  const text = `Plan version ${twoStage.version} had two stages. Amendment ${twoStage.version} made the design fixed, so ${effect}.`;
  return [{ kind: 'skipped-interim', severity: 'warning', text }];
}

function engine({ engineVersion = ENGINE_VERSION }: Analysed, used: PlanVersion): Disclosure[] {
  if (engineVersion === used.engineVersion) return [];
  const text = `The plan was locked with engine ${used.engineVersion}, and this analysis uses engine ${engineVersion}.`;
  return [{ kind: 'engine', severity: 'note', text }];
}

/** When the plan was fixed, and what was changed in it afterwards. */
export function planDisclosures(data: Versions, record: Analysed): Disclosure[] {
  const used = basisOfRecord(data, record).version;
  if (!used)
    return [{ kind: 'no-lock', severity: 'departure', text: 'No plan was locked before the final data were entered.' }];
  return [
    ...lock(data.planVersions[0], record),
    ...amendments(data, record, used),
    ...droppedStages(data, record, used),
    ...engine(record, used),
  ];
}
