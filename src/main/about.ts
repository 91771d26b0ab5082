import { release, type } from 'node:os';
import { app } from 'electron';
import { ENGINE_VERSION } from '../engine/version';
import type { About } from '../ipc/contract';
import { thisWorkstation } from '../project/environment';

/** The fallback runtime, used where the official one cannot be downloaded. */
const UNSUPPORTED_ELECTRON = 33;

export function isTestBuild(): boolean {
  return parseInt(process.versions.electron) <= UNSUPPORTED_ELECTRON;
}

export function about(): About {
  return {
    version: app.getVersion(),
    engineVersion: ENGINE_VERSION,
    electron: process.versions.electron,
    chromium: process.versions.chrome,
    node: process.versions.node,
    system: `${type()} ${release()} (${process.arch})`,
    account: thisWorkstation().account,
    testBuild: isTestBuild(),
  };
}
