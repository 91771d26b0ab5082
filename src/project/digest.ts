import { hash } from 'node:crypto';
import canonicalize from 'canonicalize';
import type { PlanVersion } from './schemas/records';

export function sha256(content: string | Uint8Array): string {
  return hash('sha256', content);
}

/** RFC 8785, so that neither key order nor spacing counts. */
function canonical(value: unknown): string {
  return canonicalize(value) ?? '';
}

export function sameContent(first: unknown, second: unknown): boolean {
  return canonical(first) === canonical(second);
}

export function planFingerprint({
  plan,
  history,
  engineVersion,
}: Pick<PlanVersion, 'plan' | 'history' | 'engineVersion'>): string {
  return sha256(canonical({ plan, history, engineVersion }));
}
