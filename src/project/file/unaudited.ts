import type { Database } from 'better-sqlite3';
import { STAGES, type Stage } from '../schemas/records';
import { historyDraftSchema, type HistoryDraft } from '../schemas/drafts';
import type { ProjectData } from '../schemas/state';

// Where a wizard stands and what is half-typed in the grid reach no result, so they need no audit entry.

export function readPage(db: Database, stage: Stage): number {
  return Math.max(
    0,
    db.prepare<[Stage], number>('SELECT page FROM wizard_pages WHERE stage = ?').pluck().get(stage) ?? 0,
  );
}

/** No seal covers it, so whatever cannot be read counts as nothing. */
export function readHistoryDraft(db: Database): HistoryDraft {
  const content = db.prepare<[], string>('SELECT content FROM history_draft WHERE id = 1').pluck().get();
  try {
    return historyDraftSchema.parse(JSON.parse(content ?? 'null'));
  } catch {
    return null;
  }
}

export function writeUnaudited(db: Database, before: ProjectData | null, after: ProjectData): void {
  for (const stage of STAGES) {
    const page = after.drafts[stage]?.page;
    if (page === before?.drafts[stage]?.page) continue;
    if (page === undefined) db.prepare('DELETE FROM wizard_pages WHERE stage = ?').run(stage);
    else db.prepare('REPLACE INTO wizard_pages (stage, page) VALUES (?, ?)').run(stage, page);
  }
  if (after.historyDraft === before?.historyDraft) return;
  if (after.historyDraft === null) db.exec('DELETE FROM history_draft');
  else db.prepare('REPLACE INTO history_draft (id, content) VALUES (1, ?)').run(JSON.stringify(after.historyDraft));
}

/** The bytes of a copy in memory, without the half-typed rows. Deleted text stays in free pages until a vacuum. */
export function bytesWithoutHistoryDraft(copy: Database): Uint8Array {
  return copy.exec('DELETE FROM history_draft; VACUUM').serialize();
}
