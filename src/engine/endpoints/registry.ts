import { binary, type BinaryShape } from './binary';
import type { Endpoint } from './endpoint';
import { normal, type NormalShape } from './normal';
import { count, survival, type RateShape } from './rate';

export interface Shapes {
  binary: BinaryShape;
  normal: NormalShape;
  count: RateShape;
  survival: RateShape;
}

export type EndpointName = keyof Shapes;

export const ENDPOINTS: Record<EndpointName, Endpoint> = { binary, normal, count, survival };
export const ENDPOINT_NAMES = Object.keys(ENDPOINTS) as EndpointName[];

/** What a model without an endpoint means, and what the types of inputs and results default to. */
export const DEFAULT_ENDPOINT = binary;
export type DefaultShape = BinaryShape;

export function endpointOf(model: { endpoint?: string }): Endpoint {
  return model.endpoint === undefined ? DEFAULT_ENDPOINT : ENDPOINTS[model.endpoint as EndpointName];
}
