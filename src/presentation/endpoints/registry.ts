import { endpointOf, type EndpointName } from '../../engine/endpoints/registry';
import { binary } from './binary';
import { normal } from './normal';
import { count, survival } from './rate';
import type { EndpointPresentation, Subject, Terms } from './terms';

export const ENDPOINT_PRESENTATIONS: Record<EndpointName, EndpointPresentation> = { binary, normal, count, survival };

export function presentationOf({ model }: Pick<Subject, 'model'>): EndpointPresentation {
  return ENDPOINT_PRESENTATIONS[endpointOf(model).name as EndpointName];
}

export function termsOf(subject: Subject): Terms {
  return presentationOf(subject).terms(subject);
}
