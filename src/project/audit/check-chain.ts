import type { Database } from 'better-sqlite3';
import type { Seal } from '../schemas/audit';
import { EMPTY_CHAIN, ENTRY_COLUMNS, entryHash, readSeals, type EntryRow, type Head } from './chain';

export interface ChainCheck {
  head: Head;
  problems: string[];
  /** The latest seal of every row, by key. */
  seals: Map<string, Seal>;
}

/** One removal with renumbering moves every later entry, and naming them all would help nobody. */
const MOST_NAMED = 20;
const WRITTEN_ONCE = /^(plan_versions|analyses|sources)\//;

export function entryName([id, , , , , , , , summary]: EntryRow): string {
  return `Audit entry ${id} ("${String(summary).slice(0, 80)}")`;
}

function removed(from: number, to: number): string {
  return from === to ? `Audit entry ${from} was removed` : `Audit entries ${from} to ${to} were removed`;
}

/** An entry that was only moved still has the right hash under the number that follows its predecessor's. */
function describeMismatch(db: Database, row: EntryRow): string {
  const predecessor = db
    .prepare<[string], EntryRow>(`SELECT ${ENTRY_COLUMNS} FROM audit WHERE hash = ?`)
    .raw()
    .get(row[12]);
  const near = (id: number): number[] => Array.from({ length: 41 }, (_, step) => id - 20 + step);
  const original = [1, ...near(row[0]), ...near(predecessor?.[0] ?? 0)].find(
    (id) => entryHash([id, ...row.slice(1, -1)]) === row[13],
  );
  return original === undefined
    ? `${entryName(row)} was altered.`
    : `${entryName(row)} was moved: it was entry ${original}.`;
}

function headProblems(db: Database, last: Head): string[] {
  const heads = db.prepare<[], Head & { id: number }>('SELECT id, entries, hash AS fingerprint FROM audit_head').all();
  if (heads.length !== 1 || heads[0].id !== 1)
    return ['The note of where the audit trail ends was removed or altered.'];
  const [{ entries, fingerprint }] = heads;
  if (entries > last.entries) return [`${removed(last.entries + 1, entries)} from the end of the trail.`];
  if (entries < last.entries)
    return [`The audit trail should end at entry ${entries}, but goes on to entry ${last.entries}.`];
  return fingerprint === last.fingerprint ? [] : [`Audit entry ${entries}, the last, is not the one that was written.`];
}

/** `follow` sees every entry in order, so that one pass over a long trail serves all checks. */
export function checkChain(db: Database, follow: (row: EntryRow, seals: Seal[]) => void): ChainCheck {
  const seals = new Map<string, Seal>();
  const faults: (() => string)[] = [];
  let faultCount = 0;
  // The connection is busy while it iterates, so messages that look something up are worded afterwards.
  const fault = (describe: () => string): void => void (++faultCount <= MOST_NAMED && faults.push(describe));
  let head = EMPTY_CHAIN;
  let soundBefore = true;

  for (const row of db.prepare<[], EntryRow>(`SELECT ${ENTRY_COLUMNS} FROM audit ORDER BY id`).raw().iterate()) {
    const id = row[0];
    const before = head;
    const sound = entryHash(row.slice(0, -1)) === row[13];
    if (id > before.entries + 1) fault(() => `${removed(before.entries + 1, id - 1)}.`);
    else if (sound && soundBefore && row[12] !== before.fingerprint)
      fault(() => `${entryName(row)} does not follow from entry ${before.entries}: one of the two was rewritten.`);
    if (!sound) fault(() => describeMismatch(db, row));

    const sealed = readSeals(row[11]);
    follow(row, sealed);
    for (const seal of sealed) {
      if (seals.has(seal.key) && WRITTEN_ONCE.test(seal.key))
        fault(() => `${entryName(row)} rewrites what never changes: ${seal.name}.`);
      else seals.set(seal.key, seal);
    }
    head = { entries: id, fingerprint: row[13] };
    soundBefore = sound;
  }

  const problems = faults.map((describe) => describe());
  if (faultCount > MOST_NAMED)
    problems.push(`The audit trail has ${faultCount - MOST_NAMED} more faults of these kinds.`);
  problems.push(...headProblems(db, head));
  if (head.entries === 0 && problems.length === 0) problems.push('The audit trail is empty.');
  return { head, problems, seals };
}
