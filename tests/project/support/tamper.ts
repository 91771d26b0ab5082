import type { Database } from 'better-sqlite3';
import { EMPTY_CHAIN, ENTRY_COLUMNS, entryHash, type EntryRow } from '../../../src/project/audit/chain';
import { readRows, sealOf, TABLES } from '../../../src/project/file/rows';
import { openSqlite } from '../../../src/project/sqlite/open-sqlite';

/** Edits a project as someone with a SQLite tool would, putting the guarding triggers back afterwards. */
export function tamper(path: string, edit: string | ((db: Database) => unknown)) {
  const db = openSqlite(path);
  const triggers = db
    .prepare<[], { name: string; sql: string }>("SELECT * FROM sqlite_schema WHERE type = 'trigger'")
    .all();
  for (const { name } of triggers) db.exec(`DROP TRIGGER ${name}`);
  if (typeof edit === 'string') db.exec(edit);
  else edit(db);
  for (const { sql } of triggers) db.exec(sql);
  db.close();
}

/** Recomputes every seal and hash, as a forger who knows the format could. */
export function rebuildChain(db: Database) {
  const rows = readRows(db);
  const current = new Map(
    TABLES.flatMap((table) => rows[table].map((row) => sealOf(table, row))).map((seal) => [seal.key, seal.sha256]),
  );
  const entries = db.prepare<[], EntryRow>(`SELECT ${ENTRY_COLUMNS} FROM audit ORDER BY id`).raw().all();
  const seals = entries.map((entry) => JSON.parse(entry[11]));
  const latest = new Map(seals.flat().map((seal) => [seal[0], seal]));
  for (const [key, hash] of current) latest.get(key)[2] = hash;
  let previous = EMPTY_CHAIN.fingerprint;
  for (const [index, entry] of entries.entries()) {
    const sealed = JSON.stringify(seals[index]);
    const hash = entryHash([...entry.slice(0, 11), sealed, previous]);
    db.prepare('UPDATE audit SET seals = ?, previous_hash = ?, hash = ? WHERE id = ?').run(
      sealed,
      previous,
      hash,
      entry[0],
    );
    previous = hash;
  }
  db.prepare('UPDATE audit_head SET hash = ?').run(previous);
}
