import { toCsv, type OutputCell } from '../../tables/write/csv';
import { changeInWords } from '../changes/describe';
import type { Project } from '../project';
import type { AuditEntry, AuditFilter } from '../schemas/audit';
import type { ProjectState } from '../schemas/state';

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

export interface AuditExport {
  format: 'csv' | 'json' | 'pdf';
  filter: AuditFilter;
  /** Handed in, because documents are made a layer above. */
  renderPdf: (state: ProjectState, entries: AuditEntry[]) => Promise<Uint8Array>;
}

/** Writes the entries that pass the filter, even from an altered project, and returns how many there were. */
export async function exportAudit(
  project: Project,
  path: string,
  { format, filter, renderPdf }: AuditExport,
): Promise<number> {
  let entries: AuditEntry[] = [];
  const filtered = Boolean(filter.search?.trim() || filter.categories?.length || filter.from || filter.to);
  const build = (state: ProjectState): string | Promise<Uint8Array> => {
    entries = project.auditEntries(filter);
    if (format === 'pdf') return renderPdf(state, entries);
    return format === 'csv' ? auditCsv(entries) : auditJson(entries);
  };
  await project.export(path, filtered ? 'a selection of the audit trail' : 'the audit trail', build, {
    evidence: true,
  });
  return entries.length;
}
