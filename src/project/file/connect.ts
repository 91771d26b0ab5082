import { accessSync, constants, existsSync, rmSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../engine/input-error';
import { openSqlite } from '../sqlite/open-sqlite';
import { hasJournal } from './header';
import { writeWhole } from './write-whole';

function configured(db: Database, pragmas: string[]): Database {
  try {
    for (const pragma of ['trusted_schema = OFF', 'cell_size_check = ON', ...pragmas]) db.pragma(pragma);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** The journal needs the folder too. A read-only mark holds even for an administrator, who could ignore it. */
export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    accessSync(dirname(path), constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** The connection writes nothing until `allowWriting`, except to roll back what a crash left half-written. */
export function connect(path: string, mayWrite: boolean): Database {
  const readonly = !((mayWrite || hasJournal(path)) && isWritable(path));
  return configured(openSqlite(path, { fileMustExist: true, readonly }), ['query_only = ON']);
}

export function allowWriting(db: Database): Database {
  // EXTRA is FULL, and also syncs the folder when the journal is deleted, which is the moment of commit.
  return configured(db, ['query_only = OFF', 'journal_mode = DELETE', 'synchronous = EXTRA', 'fullfsync = ON']);
}

/** A copy in memory, or an empty database. */
export function connectInMemory(bytes?: Uint8Array): Database {
  if (!bytes) return configured(openSqlite(':memory:'), []);
  const copy = Buffer.from(bytes);
  // A file that an outside tool left in WAL mode says so in these two bytes, and would not open from memory.
  copy.fill(1, 18, 20);
  return configured(openSqlite(copy), []);
}

export function refuseExisting(path: string): void {
  if (existsSync(path)) throw new InputError(`${basename(path)} already exists. Choose another name.`);
}

export function writeProjectFile(path: string, bytes: Uint8Array, overwrite: boolean): void {
  if (!overwrite) refuseExisting(path);
  // SQLite would play the journal of an earlier file of this name into the new one.
  writeWhole(path, bytes, () => rmSync(`${path}-journal`, { force: true }));
}
