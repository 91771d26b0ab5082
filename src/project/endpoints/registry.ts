import { endpointOf, type EndpointName } from '../../engine/endpoints/registry';
import { binary } from './binary';
import type { ProjectEndpoint } from './endpoint';
import { logRate, normal } from './normal';
import { count, survival } from './rate';

/** The part of a model that says what its numbers measure. */
export interface Measure {
  endpoint?: string;
  logScale?: boolean;
}

const PROJECT_ENDPOINTS: Record<EndpointName, ProjectEndpoint> = { binary, normal, count, survival };

/** For the endpoints that can also hold logs. */
export const ON_LOG_SCALE: Partial<Record<EndpointName, ProjectEndpoint>> = { normal: logRate };

/** Two models measure the same thing exactly when this gives them the same object. */
export function projectEndpointOf(model: Measure): ProjectEndpoint {
  const name = endpointOf(model).name as EndpointName;
  return (model.logScale && ON_LOG_SCALE[name]) || PROJECT_ENDPOINTS[name];
}

/** Builds something, such as a schema, once for each endpoint. */
export function perEndpoint<Built>(build: (endpoint: ProjectEndpoint) => Built): (endpoint: ProjectEndpoint) => Built {
  const built = new Map<ProjectEndpoint, Built>();
  return (endpoint) => built.get(endpoint) ?? built.set(endpoint, build(endpoint)).get(endpoint)!;
}
