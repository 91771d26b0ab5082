import type { Database } from 'better-sqlite3';
import { sealOf, TABLES, type Rows } from '../file/rows';
import type { Seal } from '../schemas/audit';

const OUTSIDE = 'outside the app.';

/** Compares every row with the seal that the trail last gave it. */
export function rowProblems(rows: Rows, seals: Map<string, Seal>): string[] {
  const present = new Map(
    TABLES.flatMap((table) => rows[table].map((row) => sealOf(table, row))).map((seal) => [seal.key, seal]),
  );
  const problems: string[] = [];
  for (const { key, name, sha256 } of present.values()) {
    const sealed = seals.get(key);
    if (!sealed?.sha256) problems.push(`${name} was added ${OUTSIDE}`);
    else if (sealed.sha256 !== sha256) problems.push(`${sealed.name} was changed ${OUTSIDE}`);
  }
  for (const { key, name, sha256 } of seals.values())
    if (sha256 && !present.has(key) && TABLES.some((table) => key.startsWith(`${table}/`)))
      problems.push(`${name} was removed ${OUTSIDE}`);
  return problems;
}

/** Tables and triggers by name. The statistics that a database tool gathers are harmless. */
export function structureOf(db: Database): Map<string, string> {
  const query = `SELECT type || ' "' || name || '"', sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_stat[0-9]'`;
  return new Map(db.prepare<[], [string, string]>(query).raw().all());
}

export function structureProblems(actual: Map<string, string>, expected: Map<string, string>): string[] {
  return [...new Set([...expected.keys(), ...actual.keys()])].flatMap((name) => {
    if (actual.has(name) && expected.has(name) && actual.get(name) === expected.get(name)) return [];
    const verb = !actual.has(name) ? 'removed' : expected.has(name) ? 'changed' : 'added';
    return [`The ${name} was ${verb} ${OUTSIDE}`];
  });
}
