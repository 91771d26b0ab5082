import type { Database } from 'better-sqlite3';
import { parseInput } from '../../core/input-error';
import { auditFilterSchema, auditQuerySchema } from '../schemas/audit';
import type { AuditEntry, AuditFilter, AuditPage, AuditQuery } from '../schemas/audit';
import { ENTRY_COLUMNS, entryOf, type EntryRow } from './chain';

const SEARCHED = ['summary', 'reason', 'changes', 'analyst', 'role', 'account', 'machine', 'time'];

/** Entries, oldest first, that may be gone through more than once. An array is one. */
export interface AuditSelection extends Iterable<AuditEntry> {
  readonly length: number;
}

type Condition = [sql: string, ...values: string[]];

/** LIKE is the quicker but ignores the case of ASCII only; GLOB can list both cases of any letter. */
function containing(word: string): [test: (column: string) => string, pattern: string] {
  if (/^[ -~]*$/.test(word)) return [(column) => `${column} LIKE ? ESCAPE '!'`, `%${word.replace(/[%_!]/g, '!$&')}%`];
  const forms = [...word].map((character) =>
    [...new Set([character, character.toLowerCase(), character.toUpperCase()])].filter(
      (form) => [...form].length === 1,
    ),
  );
  const classes = forms.map((letters) =>
    letters.length > 1 || '*?['.includes(letters[0]) ? `[${letters.join('')}]` : letters[0],
  );
  // GLOB is slow, so it skips text of one byte a character when some letter has no form in ASCII.
  const beyondAscii = forms.some((letters) => !/\p{ASCII}/u.test(letters.join('')));
  const test = (column: string): string =>
    beyondAscii ? `(octet_length(${column}) > length(${column}) AND ${column} GLOB ?)` : `${column} GLOB ?`;
  return [test, `*${classes.join('')}*`];
}

function wordCondition(word: string): Condition {
  const [test, pattern] = containing(word);
  return [`(${SEARCHED.map(test).join(' OR ')})`, ...SEARCHED.map(() => pattern)];
}

function whereClause(filter: AuditFilter): Condition {
  const { search, categories, from, to } = parseInput(auditFilterSchema, filter);
  const conditions: Condition[] = [];
  if (categories.length > 0) conditions.push([`category IN (${categories.map(() => '?').join()})`, ...categories]);
  if (from) conditions.push(['time >= ?', from]);
  if (to) conditions.push(['substr(time, 1, 10) <= ?', to]);
  for (const [, phrase, word] of search.matchAll(/"([^"]+)"|([^\s"]+)/g))
    conditions.push(wordCondition(phrase ?? word));
  if (conditions.length === 0) return [''];
  return [`WHERE ${conditions.map(([sql]) => sql).join(' AND ')}`, ...conditions.flatMap(([, ...values]) => values)];
}

function matchingIds(db: Database, filter: AuditFilter, direction: 'ASC' | 'DESC'): number[] {
  const [where, ...values] = whereClause(filter);
  return db
    .prepare<string[], number>(`SELECT id FROM audit ${where} ORDER BY id ${direction}`)
    .pluck()
    .all(...values);
}

function entryReader(db: Database): (id: number) => AuditEntry {
  const read = db.prepare<[number], EntryRow>(`SELECT ${ENTRY_COLUMNS} FROM audit WHERE id = ?`).raw();
  return (id) => entryOf(read.get(id)!);
}

export function queryAudit(db: Database, query: AuditQuery): AuditPage {
  const { order, offset, limit } = parseInput(auditQuerySchema, query);
  const direction = order === 'newest' ? 'DESC' : 'ASC';
  if (whereClause(query)[0] === '') {
    const page = db
      .prepare<number[], EntryRow>(`SELECT ${ENTRY_COLUMNS} FROM audit ORDER BY id ${direction} LIMIT ? OFFSET ?`)
      .raw();
    const matching = db.prepare<[], number>('SELECT count(*) FROM audit').pluck().get()!;
    return { matching, entries: page.all(limit, offset).map(entryOf) };
  }
  // A filter reads every entry, so one pass gives both the count and the page.
  const ids = matchingIds(db, query, direction);
  return { matching: ids.length, entries: ids.slice(offset, offset + limit).map(entryReader(db)) };
}

/** Every entry that passes the filter, oldest first. */
export function auditEntries(db: Database, filter: AuditFilter = {}): AuditEntry[] {
  const [where, ...values] = whereClause(filter);
  const rows = db.prepare<string[], EntryRow>(`SELECT ${ENTRY_COLUMNS} FROM audit ${where} ORDER BY id`).raw();
  return rows.all(...values).map(entryOf);
}

/** The same entries, each read only when it is reached: a long trail need not fit in memory. */
export function auditSelection(db: Database, filter: AuditFilter): AuditSelection {
  const ids = matchingIds(db, filter, 'ASC');
  const read = entryReader(db);
  return {
    length: ids.length,
    *[Symbol.iterator]() {
      for (const id of ids) yield read(id);
    },
  };
}
