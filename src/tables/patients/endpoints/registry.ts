import { endpointOf, type EndpointName } from '../../../engine/endpoints/registry';
import { binary } from './binary';
import { normal } from './normal';
import type { PatientOutcome } from './outcome';
import { count, survival } from './rate';

/** Every stored rule has these keys, whatever its endpoint, since the first format always wrote them. */
export { RESPONSE_KEYS as CONSTANT_RULE_KEYS, RESPONSE_BLANKS as CONSTANT_BLANKS } from './binary/rule';

export const PATIENT_OUTCOMES: Record<EndpointName, PatientOutcome> = { binary, normal, count, survival };

/** A model names its endpoint, and so does a derivation. */
export function outcomeOf(named: { endpoint?: string }): PatientOutcome {
  return PATIENT_OUTCOMES[endpointOf(named).name as EndpointName];
}
