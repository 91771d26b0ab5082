import { toCsv, type OutputCell } from '../../tables/write/csv';
import { changeInWords } from '../changes/describe';
import type { Project } from '../project';
import type { AuditEntry, AuditFilter } from '../schemas/audit';
import type { ProjectState } from '../schemas/state';
import type { AuditSelection } from './query';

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

const [JSON_OPENING, JSON_CLOSING] = ['{"entries": [\n', '\n]}\n'];

/** An entry a line, which keeps a long trail small and easy to search. It holds all that the hashes cover. */
export function auditJson(entries: AuditEntry[]): string {
  return `${JSON_OPENING}${entries.map((entry) => JSON.stringify(entry)).join(',\n')}${JSON_CLOSING}`;
}

const TEXTS = {
  csv: { write: auditCsv, opening: auditCsv([]), between: '', closing: '' },
  json: { write: auditJson, opening: JSON_OPENING, between: ',\n', closing: JSON_CLOSING },
};
const BATCH = 1000;

/** The same text a batch at a time, so that neither the entries nor the text is ever held whole beside the bytes. */
export function auditBytes(format: keyof typeof TEXTS, entries: AuditSelection): Buffer {
  const { write, opening, between, closing } = TEXTS[format];
  const pieces: Buffer[] = [];
  const batch: AuditEntry[] = [];
  const flush = (): void => {
    const text = write(batch.splice(0));
    pieces.push(
      Buffer.from((pieces.length > 0 ? between : '') + text.slice(opening.length, text.length - closing.length)),
    );
  };
  for (const entry of entries) if (batch.push(entry) === BATCH) flush();
  if (batch.length > 0) flush();
  return Buffer.concat([Buffer.from(opening), ...pieces, Buffer.from(closing)]);
}

export interface AuditExport {
  format: 'csv' | 'json' | 'pdf';
  filter: AuditFilter;
  /** Handed in, because documents are made a layer above. */
  renderPdf: (state: ProjectState, entries: AuditSelection) => Promise<Uint8Array>;
}

/** Writes the entries that pass the filter, even from an altered project, and returns how many there were. */
export async function exportAudit(
  project: Project,
  path: string,
  { format, filter, renderPdf }: AuditExport,
): Promise<number> {
  let entries: AuditSelection = [];
  const filtered = Boolean(filter.search?.trim() || filter.categories?.length || filter.from || filter.to);
  const build = (state: ProjectState): Uint8Array | Promise<Uint8Array> => {
    entries = project.auditSelection(filter);
    return format === 'pdf' ? renderPdf(state, entries) : auditBytes(format, entries);
  };
  await project.export(path, filtered ? 'a selection of the audit trail' : 'the audit trail', build, {
    evidence: true,
  });
  return entries.length;
}
