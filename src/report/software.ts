import { version } from '../../package.json';
import { ENGINE_VERSION } from '../engine/version';
import { describeRuntime } from '../project/runtime';

/** "SPx Workbench 1.0.0, engine 1.0.0, on Node 20.20.0, linux x64" */
export function describeSoftware(
  made = { appVersion: version, engineVersion: ENGINE_VERSION as string, runtime: describeRuntime() },
): string {
  return `SPx Workbench ${made.appVersion}, engine ${made.engineVersion}, on ${made.runtime}`;
}
