import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/input-error';
import { counted } from '../../core/phrases';
import type { PlanVersion } from '../schemas/records';
import type { FingerprintMatch } from '../schemas/verification';
import { versionName } from '../workflow/lookup';

export function readFingerprint(printed: string): string {
  const digits = printed.toLowerCase().replace(/[\s\p{Pd}]/gu, '');
  if (/^[0-9a-f]{32,64}$/.test(digits)) return digits;
  throw new InputError(
    `"${printed}" is not a whole fingerprint. Give all 8 groups of 4 characters (0-9 and a-f).`,
    'fingerprint',
  );
}

/** The audit entry or plan version that a printed fingerprint belongs to. It proves something only in a sound file. */
export function findFingerprint(db: Database, versions: PlanVersion[], printed: string): FingerprintMatch | null {
  const digits = readFingerprint(printed);
  const plan = versions.findLast(({ fingerprint }) => fingerprint.startsWith(digits));
  if (plan) {
    const summary = `It is the fingerprint of ${versionName(plan.version).toLowerCase()}, locked at ${plan.time}.`;
    return { kind: 'plan', number: plan.version, summary };
  }
  const entry = db
    .prepare<[string], { id: number; time: string; later: number }>(
      'SELECT id, time, (SELECT max(id) FROM audit) - id AS later FROM audit WHERE hash GLOB ?',
    )
    .get(`${digits}*`);
  if (!entry) return null;
  const rest =
    entry.later === 0
      ? 'the whole trail'
      : `the trail up to there, but not the ${counted(entry.later, 'later entry', 'later entries')}`;
  return {
    kind: 'audit',
    number: entry.id,
    summary: `It is the hash of audit entry ${entry.id} (${entry.time}), and covers ${rest}.`,
  };
}
