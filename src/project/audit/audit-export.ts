import { toCsv, type OutputCell } from '../../tables/write/csv';
import { changeInWords } from '../changes/describe';
import type { AuditEntry } from '../schemas/audit';

/** Stored archives are compared with these cells, so they must never change. */
export function auditRows(entries: AuditEntry[]): OutputCell[][] {
  const header =
    'entry time_utc analyst role account machine app_version category summary reason changes previous_hash hash';
  return [
    header.split(' '),
    ...entries.map((entry) => [
      ...[entry.id, entry.time, entry.analyst, entry.role, entry.account, entry.machine, entry.appVersion],
      ...[entry.category, entry.summary, entry.reason, entry.changes.map(changeInWords).join('\n')],
      ...[entry.previousHash, entry.hash],
    ]),
  ];
}

export function auditCsv(entries: AuditEntry[]): string {
  return toCsv(auditRows(entries));
}

/** An entry a line, which keeps a long trail small and easy to search. It holds all that the hashes cover. */
export function auditJson(entries: AuditEntry[]): string {
  return `{"entries": [\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]}\n`;
}
