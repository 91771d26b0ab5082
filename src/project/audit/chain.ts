import type { Database } from 'better-sqlite3';
import { sha256 } from '../digest';
import { APP_VERSION, type Workstation } from '../environment';
import { storable, type Cell } from '../file/rows';
import type { Analyst } from '../schemas/analyst';
import type { AuditCategory, AuditEntry, Change, Seal } from '../schemas/audit';

/** What was done, and why. */
export interface Activity {
  category: AuditCategory;
  summary: string;
  reason?: string;
  changes?: Change[];
  /** For files that the entry vouches for. Rows are sealed as they are written. */
  seals?: Seal[];
}

export interface Actor extends Workstation {
  analyst: Analyst;
  now: Date;
}

export interface Head {
  entries: number;
  fingerprint: string;
}

/** The change by which the first entry, and each upgrade, states the format of the entries from there on. */
export const FORMAT_SUBJECT = 'File format';

export const EMPTY_CHAIN: Head = { entries: 0, fingerprint: '0'.repeat(64) };

/** An entry's hash covers all the columns before it, as a JSON array in this order. */
export const ENTRY_COLUMNS =
  'id, time, analyst, role, account, machine, app_version, category, summary, reason, changes, seals, previous_hash, hash';

export type EntryRow = [
  id: number,
  time: string,
  analyst: string,
  role: string,
  account: string,
  machine: string,
  appVersion: string,
  category: AuditCategory,
  summary: string,
  reason: string,
  changes: string,
  seals: string,
  previousHash: string,
  hash: string,
];

export function entryHash(cells: Cell[]): string {
  return sha256(JSON.stringify(cells));
}

/** Run it inside the transaction that makes the change. */
export function appendEntry(db: Database, head: Head, actor: Actor, activity: Activity): Head {
  const { category, summary, reason = '', changes = [], seals = [] } = activity;
  const id = head.entries + 1;
  const cells = [
    ...[id, actor.now.toISOString(), actor.analyst.name, actor.analyst.role, actor.account, actor.machine, APP_VERSION],
    ...[category, summary, reason],
    JSON.stringify(changes.map(({ subject, before, after }) => [subject, before, after])),
    JSON.stringify(seals.map((seal) => [seal.key, seal.name, seal.sha256])),
    head.fingerprint,
  ].map(storable);
  const fingerprint = entryHash(cells);
  db.prepare(`INSERT INTO audit (${ENTRY_COLUMNS}) VALUES (${cells.map(() => '?').join()}, ?)`).run(cells, fingerprint);
  db.prepare('REPLACE INTO audit_head (id, entries, hash) VALUES (1, ?, ?)').run(id, fingerprint);
  return { entries: id, fingerprint };
}

type Triple = [string, string | null, string | null];

/** An altered entry must still be shown, so a list that cannot be read is empty. */
function triples(text: string): Triple[] {
  try {
    const list: unknown = JSON.parse(text);
    return Array.isArray(list)
      ? list.filter((item): item is Triple => Array.isArray(item) && typeof item[0] === 'string')
      : [];
  } catch {
    return [];
  }
}

export function readSeals(text: string): Seal[] {
  return triples(text).map(([key, name, hash]) => ({ key, name: name ?? key, sha256: hash }));
}

export function readChanges(text: string): Change[] {
  return triples(text).map(([subject, before, after]) => ({ subject, before, after }));
}

export function entryOf(row: EntryRow): AuditEntry {
  const [
    id,
    time,
    analyst,
    role,
    account,
    machine,
    appVersion,
    category,
    summary,
    reason,
    changes,
    seals,
    previousHash,
    hash,
  ] = row;
  return {
    ...{ id, time, analyst, role, account, machine, appVersion, category, summary, reason },
    changes: readChanges(changes),
    seals: readSeals(seals),
    previousHash,
    hash,
  };
}
