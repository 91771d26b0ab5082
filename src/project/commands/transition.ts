import { InputError } from '../../core/input-error';
import { ENGINE_VERSION } from '../../engine/version';
import type { Activity } from '../audit/chain';
import { APP_VERSION, thisRuntime } from '../environment';
import type { RunTask } from '../run-task';
import { isNamed, type Analyst } from '../schemas/analyst';
import type { Provenance } from '../schemas/records';
import type { ProjectData } from '../schemas/state';
import { PROJECT_FORMAT } from '../stored/format';

export interface Context {
  runTask: RunTask;
  analyst: Analyst;
  now: Date;
}

/** What a command comes to: the new data, and its audit entry. Without an activity, only what is unaudited may differ. */
export interface Transition {
  data: ProjectData;
  activity: Activity | null;
}

export function provenance({ analyst, now }: Context, step: string): Provenance {
  if (!isNamed(analyst)) throw new InputError(`Give the analyst's name and role before ${step}.`, 'analyst');
  return {
    format: PROJECT_FORMAT,
    time: now.toISOString(),
    analyst,
    appVersion: APP_VERSION,
    engineVersion: ENGINE_VERSION,
    runtime: thisRuntime(),
  };
}
