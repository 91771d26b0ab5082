import type { Database } from 'better-sqlite3';

/** "SPxW" */
export const APPLICATION_ID = 0x53507857;

function appendOnly(table: string): string {
  const refuse = `BEGIN SELECT RAISE(ABORT, '${table} is append-only'); END;`;
  return `
CREATE TRIGGER ${table}_no_update BEFORE UPDATE ON ${table} ${refuse}
CREATE TRIGGER ${table}_no_delete BEFORE DELETE ON ${table} ${refuse}`;
}

const FORMAT_1 = `
CREATE TABLE project (
  id INTEGER PRIMARY KEY, uuid TEXT NOT NULL, created_at TEXT NOT NULL, data_entered TEXT
) STRICT;
CREATE TABLE covariates (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, kind TEXT NOT NULL, unit TEXT NOT NULL
) STRICT;
CREATE TABLE trials (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, patients INTEGER NOT NULL, responders INTEGER NOT NULL,
  covariates TEXT NOT NULL, reference TEXT NOT NULL, notes TEXT NOT NULL, exclusion TEXT
) STRICT;
CREATE TABLE sources (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, sha256 TEXT NOT NULL, time TEXT NOT NULL
) STRICT;
CREATE TABLE plan (id INTEGER PRIMARY KEY, content TEXT NOT NULL) STRICT;
CREATE TABLE plan_versions (id INTEGER PRIMARY KEY, content TEXT NOT NULL) STRICT;
CREATE TABLE analyses (id INTEGER PRIMARY KEY, stage TEXT NOT NULL, content TEXT NOT NULL) STRICT;
CREATE TABLE drafts (id INTEGER PRIMARY KEY, stage TEXT NOT NULL, content TEXT NOT NULL) STRICT;
CREATE TABLE wizard_pages (stage TEXT PRIMARY KEY, page INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TABLE audit (
  id INTEGER PRIMARY KEY, time TEXT NOT NULL, analyst TEXT NOT NULL, role TEXT NOT NULL, account TEXT NOT NULL,
  machine TEXT NOT NULL, app_version TEXT NOT NULL, category TEXT NOT NULL, summary TEXT NOT NULL,
  reason TEXT NOT NULL, changes TEXT NOT NULL, seals TEXT NOT NULL, previous_hash TEXT NOT NULL, hash TEXT NOT NULL
) STRICT;
CREATE TABLE audit_head (id INTEGER PRIMARY KEY, entries INTEGER NOT NULL, hash TEXT NOT NULL) STRICT;
${['sources', 'plan_versions', 'analyses', 'audit'].map(appendOnly).join('')}`;

const FORMAT_2 = `
CREATE TABLE history_draft (id INTEGER PRIMARY KEY, content TEXT NOT NULL) STRICT;
CREATE TABLE endpoint_trials (
  id INTEGER PRIMARY KEY, name TEXT NOT NULL, data TEXT NOT NULL,
  covariates TEXT NOT NULL, reference TEXT NOT NULL, notes TEXT NOT NULL, exclusion TEXT
) STRICT;`;

/**
 * Step n turns format n − 1 into format n. Only ever append: a file's structure is compared with what these steps
 * build, to the letter. A step must leave sealed columns as they are, or their hashes would no longer hold.
 */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2];

export function formatOf(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Run it inside a transaction. */
export function migrate(db: Database, migrations: readonly string[]): void {
  for (const step of migrations.slice(formatOf(db))) db.exec(step);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${migrations.length}`);
}
