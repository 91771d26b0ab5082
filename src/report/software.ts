import { ENGINE_VERSION } from '../engine/version';
import { APP_VERSION, thisRuntime } from '../project/environment';
import type { Provenance } from '../project/schemas/records';

type Software = Pick<Provenance, 'appVersion' | 'engineVersion' | 'runtime'>;

/** "SPx Workbench 1.0.0, engine 1.0.0, on Node 20.20.0, linux x64": what made a record or, by default, what is running. */
export function describeSoftware(made?: Software): string {
  const { appVersion, engineVersion, runtime } = made ?? {
    appVersion: APP_VERSION,
    engineVersion: ENGINE_VERSION,
    runtime: thisRuntime(),
  };
  return `SPx Workbench ${appVersion}, engine ${engineVersion}, on ${runtime}`;
}
