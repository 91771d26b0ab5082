import { endpointOf, type EndpointName } from '../../engine/endpoints/registry';
import type { ArmReader } from './arm-reader';
import { binary } from './binary';
import { logRates, normal } from './normal';
import { count, survival } from './rate';
import type { Target } from './target';

const READERS: Record<EndpointName, (target: Target) => ArmReader> = { binary, normal, count, survival };

export function readerOf(target: Target = { model: {} }): ArmReader {
  return READERS[endpointOf(target.model).name as EndpointName](target);
}

/** One for each kind of history, to tell what a table holds. */
export const allReaders = (): ArmReader[] => [
  ...Object.values(READERS).map((reader) => reader({ model: {} })),
  logRates(),
];
